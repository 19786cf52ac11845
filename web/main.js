import { figures } from './figures.js';
import { startPage } from './shell/index.js';

startPage(figures);
for (const view of Object.values(import.meta.glob('./own-tracks/index.js', { eager: true }))) {
  /** @type {any} */ (view).mountOwnTracks(document.querySelector('#own-tracks'));
}
document.documentElement.dataset.ready = '';
