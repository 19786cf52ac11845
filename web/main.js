import { figures } from './figures.js';
import { mountOwnTracks } from './own-tracks/index.js';
import { find } from './shared/dom.js';
import { startPage } from './shell/index.js';

// The page needs more of a browser than the package does. index.html turns an error at this point into a sentence.
if (!CSS.supports('selector(:has(a))') || !Array.prototype.toSorted) {
  throw new TypeError('This browser lacks :has() or toSorted().');
}

startPage(figures);
mountOwnTracks(find(document, '#own-tracks'));
document.documentElement.dataset.ready = '';
