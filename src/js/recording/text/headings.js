/** What the words of a heading mean. */

/** @typedef {import('../table.js').ColumnRole | 'z'} HeadingRole */

/**
 * The usual headings of each role, in lower case and without punctuation, the likeliest first. One with a star counts
 * among other words too; of two in one heading, the earlier role wins. Some are a tool's own: icao24 (OpenSky),
 * mmsi (AIS), nflid and club (NFL), particle (trackpy), xtl (CVAT), and those of Movebank, CellProfiler and ImageJ.
 * "name", "num" and "class" are left out on purpose: they describe a track as often as they read it.
 * ../guess/class-column.js finds a class once the other columns have their roles.
 * @type {Record<Exclude<HeadingRole, 'class'>, string>}
 */
const HEADINGS = {
  truth: '*truth groundtruth trueidentity trueid truelabel *gt gtid',
  confidence: `labelconfidence labelconf readingconfidence jerseyconfidence jerseyconf numberconfidence ocrconfidence
    confidence conf`,
  left: 'left bbleft *bboxleft *boxleft *bboxx *boxx *xmin *minx *x1 topleftx xleft tlx tlwhx xtl',
  top: 'top bbtop *bboxtop *boxtop *bboxy *boxy *ymin *miny *y1 toplefty ytop tly tlwhy ytl',
  right: 'right bbright *bboxright *boxright *xmax *maxx *x2 bottomrightx xright brx xbr',
  bottom: 'bottom bbbottom *bboxbottom *boxbottom *ymax *maxy *y2 bottomrighty ybottom bry ybr',
  width: 'width bbwidth *bboxwidth *boxwidth *bboxw *boxw w tlwhw',
  height: 'height bbheight *bboxheight *boxheight *bboxh *boxh h tlwhh',
  x: '*x posx xpos positionx xposition xcoord *cx xc centerx xcenter centrex xcentre centroidx *easting',
  y: '*y posy ypos positiony yposition ycoord *cy yc centery ycenter centrey ycentre centroidy *northing',
  z: '*z posz zpos positionz zposition zcoord cz zc centerz zcenter centroidz *altitude alt elevation depth',
  latitude: '*latitude *lat',
  longitude: '*longitude *lon *lng long',
  label: `*label *reading *jersey jerseynumber jerseyno *shirt shirtnumber shirtno *bib number *ocr *plate *license
    *licence *rfid *playernumber`,
  group: '*team group side teamid teamname club',
  frame: `*frame frameid framenumber frameno framenum frameindex frameidx frames *time *timestamp *datetime t seconds
    epoch step timestep date imageid imagenumber slicen`,
  scene:
    '*scene *video *clip play *period *half *quarter inning rally game match trial run experiment scenario well session recording sequence seq episode case camera cam file',
  track: `*track *trackid trackerid trackingid *tracklet trackletid tracknumber trackno tracknum trackindex trackidx
    trackname trajectoryid trajid trkid icao24 icao mmsi individuallocalidentifier nflid particle *trackobjectslabel
    objectid objid targetid playerid personid pedestrianid pedid agentid vehicleid
    animalid individualid id player object *trajectory *traj *trk tid tracks tracklets trajectories *tracker *tracking *individual animal agent
    *id *identifier *uuid`,
};

/** @type {(words: string) => Set<string>} */
export const wordSet = (words) => new Set(words.trim().split(/\s+/));

const UNITS =
  wordSet(`m cm mm km um μm micron microns metre metres meter meters millimetres millimeters ft feet yd yards
  px pix pixel pixels deg degrees s ms us ns sec secs seconds millis milliseconds microseconds utc in`);
/** Words that add nothing to a position. */
export const FILLERS = wordSet('pos position coord coords coordinate location loc bb bbox box bounding');
const NUMBERING = /(?:id|idx|index|no|nr|num|number|name|path|file)$/;
/** Words that make a heading a measure of the thing that it names, and not the thing. */
const MEASURES = wordSet(`speed vel velocity acc accel acceleration std sd sigma var error err delta diff offset
  size scale dir direction min max displacement disp shift flow`);
/** Words that make it about something else. */
const ASIDES =
  wordSet(`class cls category type length len age rate fps duration total start end first last prev previous
  next parent color colour state status visible is has lane zone width height path possession owning detection`);
const CERTAINTIES = wordSet('conf confidence score prob probability likelihood p');
/** A track's heading may be the start of one of these, as "Ind" is. Any other heading for a track is likelier. */
const TRACKED = [...wordSet('individual animal object subject person pedestrian player vehicle trajectory')];
const SHORTEST_STEM = 3;
const LAST_TRACK = { role: /** @type {const} */ ('track'), rank: 1000 };
const TRUTHS = wordSet('truth gt true actual correct annotated');

/** @type {Map<string, { role: HeadingRole, rank: number }>[]} */
const [WHOLE, AMONG_WORDS] = [new Map(), new Map()];
for (const [role, usual] of /** @type {[HeadingRole, string][]} */ (Object.entries(HEADINGS))) {
  [...wordSet(usual)].forEach((entry, rank) => {
    const heading = entry.replace('*', '');
    if (!WHOLE.has(heading)) WHOLE.set(heading, { role, rank });
    if (entry !== heading) AMONG_WORDS.set(heading, { role, rank });
  });
}
const PRECEDENCE = Object.keys(HEADINGS);

/**
 * Whether a heading is of a measure, such as a speed or a step. All that CellProfiler's TrackObjects adds is one, but
 * for its label.
 * @param {string[]} words
 */
export const isMeasure = (words) =>
  words.some((word) => MEASURES.has(word)) || /trackobjects(?!label)/.test(words.join(''));

/** @param {string} word */
export const isCertainty = (word) => CERTAINTIES.has(word);

/**
 * The words and numbers of a heading, with their places in it. What is in brackets is a unit or a remark, unless it is
 * an axis or a number.
 * @param {string} heading
 */
export function tokensOf(heading) {
  const text = heading.slice(0, 200).replace(/[([](?![xyz\d][)\]])[^)\]]*/gi, (remark) => ' '.repeat(remark.length));
  const tokens = Array.from(text.matchAll(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|\p{L}+|\p{N}+/gu), (match) => ({
    word: match[0].normalize('NFKC').toLowerCase(),
    start: match.index,
    end: match.index + match[0].length,
  }));
  while (tokens.length > 1 && UNITS.has(tokens[tokens.length - 1].word)) tokens.pop();
  return tokens;
}

/** @param {string} heading */
export const wordsOf = (heading) => tokensOf(heading).map(({ word }) => word);

/** @param {string} heading */
export const isAboutOtherThings = (heading) =>
  isMeasure(wordsOf(heading)) || wordsOf(heading).some((word) => ASIDES.has(word) || CERTAINTIES.has(word));

/**
 * @typedef {object} Meaning
 * @property {HeadingRole} role
 * @property {number} rank Lower for a heading that suits the role better.
 * @property {boolean} isExact False if the heading has other words too, so that the values must bear it out.
 */

/**
 * What a heading means, in any case and with any prefix, suffix or unit: "Track ID", "x [m]", "jersey_guess".
 * @param {string} heading
 * @returns {Meaning | undefined}
 */
export function meaningOf(heading) {
  if (!/\p{L}/u.test(heading)) return undefined;
  const words = wordsOf(heading);
  const exact = WHOLE.get(words.join(''));
  if (exact) return { ...exact, isExact: true };
  const stem = words.join('').replace(NUMBERING, '');
  const numbered = WHOLE.get(stem);
  const plain = WHOLE.get(words.filter((word) => !FILLERS.has(word)).join(''));
  const isCutShort = stem.length >= SHORTEST_STEM && TRACKED.some((word) => word.startsWith(stem));
  const found =
    plain ?? (numbered?.role === 'scene' ? numbered : amongWords(words)) ?? (isCutShort ? LAST_TRACK : undefined);
  return found && { role: found.role, rank: 100 * (words.length + 1) + found.rank, isExact: false };
}

/**
 * @param {string[]} words
 * @returns {{ role: HeadingRole, rank: number } | undefined}
 */
function amongWords(words) {
  const [best] = words
    .flatMap((_, from) =>
      [3, 2, 1].flatMap((length) => {
        const run = words.slice(from, from + length);
        const meaning = AMONG_WORDS.get(run.join(''));
        return meaning && meaning.role !== 'truth' ? [{ ...meaning, run }] : [];
      }),
    )
    .filter((one, _, all) => !all.some(({ run }) => run.length > one.run.length && run.includes(one.run[0])))
    .sort((a, b) => PRECEDENCE.indexOf(a.role) - PRECEDENCE.indexOf(b.role) || a.rank - b.rank);
  const others = words.filter((word) => !best?.run.includes(word));
  const isOwnMeasure = best?.role === 'x' || best?.role === 'y' ? isMeasure(words) : isMeasure(others);
  if (isOwnMeasure || others.some((word) => ASIDES.has(word))) return undefined;
  const isOfLabel = best ? best.role === 'label' : others.some((word) => ['number', 'text', 'identity'].includes(word));
  if (others.some(isCertainty)) {
    return isOfLabel && !others.includes('identity') ? { role: 'confidence', rank: 0 } : undefined;
  }
  if (!others.some((word) => TRUTHS.has(word))) return best;
  return isOfLabel || best?.role === 'track' || others.includes('name') ? { role: 'truth', rank: 0 } : undefined;
}
