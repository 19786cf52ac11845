import { runExperiment } from 'permsphere/experiments';

self.addEventListener('message', ({ data: { kind, options } }) => {
  const onProgress = (/** @type {number} */ progress) => self.postMessage({ progress });
  self.postMessage({ rows: runExperiment(kind, { ...options, onProgress }) });
});
