/**
 * ByteTrack (Zhang and others, 2022) in plain JavaScript, with its authors' thresholds. A track is confirmed at once, so
 * that every strong box has an id. Its Kalman filter has diagonal noise, and so is written as four filters of two states.
 */
const [HIGH_SCORE, LOW_SCORE, NEW_SCORE] = [0.5, 0.1, 0.6];
const [FIRST_COST, SECOND_COST] = [0.8, 0.5];
const LOST_FRAMES = 30;
const [PLACE_NOISE, SPEED_NOISE] = [1 / 20, 1 / 160];

/** The middle, the aspect ratio and the height. */
const measure = ({ left, top, width, height }) => [left + width / 2, top + height / 2, width / height, height];

class Track {
  absent = 0;

  constructor(id, box) {
    this.id = id;
    this.axes = measure(box).map((place, axis) => ({
      place,
      speed: 0,
      pp: (axis === 2 ? 1e-2 : 2 * PLACE_NOISE * box.height) ** 2,
      ps: 0,
      ss: (axis === 2 ? 1e-5 : 10 * SPEED_NOISE * box.height) ** 2,
    }));
  }

  predict() {
    const height = this.axes[3].place;
    if (this.absent++ > 0) this.axes[3].speed = 0;
    for (let axis = 0; axis < 4; axis++) {
      const one = this.axes[axis];
      one.place += one.speed;
      one.pp += 2 * one.ps + one.ss + (axis === 2 ? 1e-2 : PLACE_NOISE * height) ** 2;
      one.ps += one.ss;
      one.ss += (axis === 2 ? 1e-5 : SPEED_NOISE * height) ** 2;
    }
    const [x, y, aspect, tall] = this.axes.map(({ place }) => place);
    this.box = { left: x - (aspect * tall) / 2, top: y - tall / 2, width: aspect * tall, height: tall };
  }

  update(box) {
    const [seen, height] = [measure(box), this.axes[3].place];
    for (let axis = 0; axis < 4; axis++) {
      const one = this.axes[axis];
      const total = one.pp + (axis === 2 ? 0.1 : PLACE_NOISE * height) ** 2;
      const miss = seen[axis] - one.place;
      one.place += (one.pp / total) * miss;
      one.speed += (one.ps / total) * miss;
      one.ss -= (one.ps * one.ps) / total;
      one.ps *= 1 - one.pp / total;
      one.pp *= 1 - one.pp / total;
    }
    this.absent = 0;
  }
}

export function overlapOf(a, b) {
  const across = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
  const down = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
  return across > 0 && down > 0 ? (across * down) / (a.width * a.height + b.width * b.height - across * down) : 0;
}

/** The column of each row, by shortest augmenting paths. A row whose best cost is `most` or more gets -1. */
export function assign(rows, columns, costOf, most) {
  const width = Math.max(rows, columns);
  const costs = new Float64Array(rows * width).fill(most);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) costs[row * width + column] = Math.min(costOf(row, column), most);
  }
  const [rowPrice, price, least] = [rows, width + 1, width + 1].map((size) => new Float64Array(size));
  const [holder, before] = [new Int32Array(width + 1).fill(-1), new Int32Array(width + 1)];
  const isReached = new Uint8Array(width + 1);
  for (let start = 0; start < rows; start++) {
    let at = width;
    holder[at] = start;
    least.fill(Infinity);
    isReached.fill(0);
    while (holder[at] >= 0) {
      isReached[at] = 1;
      const row = holder[at];
      let [step, next] = [Infinity, -1];
      for (let column = 0; column < width; column++) {
        if (isReached[column]) continue;
        const cost = costs[row * width + column] - rowPrice[row] - price[column];
        if (cost < least[column]) {
          least[column] = cost;
          before[column] = at;
        }
        if (least[column] < step || (least[column] === step && holder[column] < 0)) {
          step = least[column];
          next = column;
        }
      }
      for (let column = 0; column <= width; column++) {
        if (isReached[column]) rowPrice[holder[column]] += step;
        if (isReached[column]) price[column] -= step;
        else least[column] -= step;
      }
      at = next;
    }
    for (; at !== width; at = before[at]) holder[at] = holder[before[at]];
  }
  const columnOfRow = new Int32Array(rows).fill(-1);
  for (let column = 0; column < columns; column++) {
    if (holder[column] >= 0 && costs[holder[column] * width + column] < most) columnOfRow[holder[column]] = column;
  }
  return columnOfRow;
}

export class ByteTrack {
  #tracks = [];
  #begun = 0;

  /** An answer for each box. A weak box that no track takes has no identity. */
  step(boxes) {
    const answers = boxes.map(() => ({ identity: null }));
    for (const track of this.#tracks) track.predict();
    const scoreOf = (at) => boxes[at].score ?? 1;
    const match = (chosen, tracks, most, weightOf) => {
      const costOf = (row, column) => 1 - overlapOf(boxes[chosen[row]], tracks[column].box) * weightOf(chosen[row]);
      assign(chosen.length, tracks.length, costOf, most).forEach((column, row) => {
        if (column < 0) return;
        tracks[column].update(boxes[chosen[row]]);
        answers[chosen[row]].identity = tracks[column].id;
      });
    };
    const all = [...boxes.keys()];
    const strong = all.filter((at) => scoreOf(at) > HIGH_SCORE);
    const weak = all.filter((at) => scoreOf(at) > LOW_SCORE && scoreOf(at) <= HIGH_SCORE);
    match(strong, this.#tracks, FIRST_COST, scoreOf);
    if (weak.length > 0)
      match(
        weak,
        this.#tracks.filter(({ absent }) => absent === 1),
        SECOND_COST,
        () => 1,
      );
    this.#tracks = this.#tracks.filter(({ absent }) => absent <= LOST_FRAMES);
    for (const at of strong) {
      if (answers[at].identity !== null || scoreOf(at) < NEW_SCORE) continue;
      answers[at].identity = ++this.#begun;
      this.#tracks.push(new Track(this.#begun, boxes[at]));
    }
    return answers;
  }
}
