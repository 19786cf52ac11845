import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The video that `write(path)` makes, as a file to drop. */
export function videoBy(write) {
  const folder = mkdtempSync(join(tmpdir(), 'permsphere-'));
  try {
    write(join(folder, 'meeting.mp4'));
    return { name: 'meeting.mp4', mimeType: '', buffer: readFileSync(join(folder, 'meeting.mp4')) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Has the worker that decodes the video do nothing, or give up at once as in a browser that cannot decode there. */
export const withDecoder = (givesUp) => (page) =>
  page.addInitScript((isQuick) => {
    const Real = Worker;
    window.Worker = class extends Real {
      constructor(url, options) {
        super(url, options);
        if (options.name !== 'appearance' || window.isDecoderMended) return;
        this.postMessage = () => isQuick && this.onmessage({ data: null });
      }
    };
  }, givesUp);
