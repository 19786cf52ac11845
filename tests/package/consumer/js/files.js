import { openTracks } from 'permsphere/files';

fetch('/mice.h5')
  .then(async (response) => openTracks([{ name: 'mice.h5', bytes: await response.arrayBuffer() }]))
  .then((table) => {
    document.querySelector('output').textContent = table.rowCount;
  });
