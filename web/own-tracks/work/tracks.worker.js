import { tasks } from './tasks.js';

/** @type {import('./tasks.js').Announce} */
function announce(task) {
  let sent = 0;
  self.postMessage({ progress: { task, fraction: 0 } });
  return (fraction) => {
    if (fraction < sent + 0.01) return;
    sent = fraction;
    self.postMessage({ progress: { task, fraction } });
  };
}

/** @param {{ name: keyof typeof tasks, job: any }} request */
export default async function run({ name, job }) {
  try {
    self.postMessage({ answer: await tasks[name](job, announce) });
  } catch (error) {
    // A cloned error loses its own fields.
    const { message, file, columns, text, advice } = /** @type {import('permsphere/tracks').TracksError} */ (error);
    self.postMessage({ failure: { message, file, columns, text, advice } });
  }
}
