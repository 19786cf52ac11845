/** Other choices of which of the ants' readings are hidden, as one choice alone leaves much to chance. */

/** The published choice is not among them. */
const CHOICES = 20;

/**
 * Copies of a CSV in which each track has a label or a truth. In each copy about half of the tracks, chosen at random,
 * have that name as one reading in their middle, and the others have it as their truth.
 * @param {string} text It has no quotes.
 */
export function withOtherHalvesHidden(text) {
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const [track, label, truth] = ['track', 'label', 'truth'].map((name) => header.indexOf(name));
  /** @type {Map<string, string[][]>} */
  const tracks = new Map();
  for (const row of rows) {
    if (!tracks.has(row[track])) tracks.set(row[track], []);
    tracks.get(row[track])?.push(row);
  }
  // This is Park and Miller's generator.
  const [multiplier, modulus] = [48271, 2 ** 31 - 1];
  let state = 1;
  const isRead = () => {
    state = (state * multiplier) % modulus;
    return state < modulus / 2;
  };
  return Array.from({ length: CHOICES }, () => {
    for (const own of tracks.values()) {
      const name = own.map((row) => row[label] || row[truth]).find(Boolean) ?? '';
      const read = isRead();
      own.forEach((row, at) => {
        row[label] = read && at === own.length >> 1 ? name : '';
        row[truth] = read ? '' : name;
      });
    }
    return [header, ...rows].join('\n');
  });
}
