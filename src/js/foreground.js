/** A detector for a still camera. It is only for the page's lesson, and is no part of the package's API. */
import { checkPicture } from './appearance.js';
import { call, collect, Owned } from './boundary.js';

/** Finds the boxes of whatever differs from the background, which it learns from the pictures so far. */
export class Foreground {
  #core = new Owned('Foreground', call('createForeground', []));

  /**
   * @param {import('./appearance.js').Picture} picture
   * @returns {import('./appearance.js').Box[]}
   */
  detect(picture) {
    const { data, width, height } = checkPicture(picture);
    const [sides] = collect('foregroundDetect', [this.#core.handle, data, width, height]);
    return Array.from({ length: sides.length / 4 }, (_, at) => {
      const [left, top, across, down] = sides.subarray(4 * at);
      return { left, top, width: across, height: down };
    });
  }

  dispose() {
    this.#core.dispose();
  }
}
