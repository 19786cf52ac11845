import { useEveryEntry } from './resolve.js';

postMessage(useEveryEntry());
