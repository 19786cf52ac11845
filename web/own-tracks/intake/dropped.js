/** Finds the files in what was dropped. */

/** Labelling tools put the names of the classes beside the labels. @param {{ name: string }} entry */
const isWanted = ({ name }) => !/^\.|^classes\.txt$/.test(name);

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesInEntry(entry) {
  if (entry.isFile) return [await new Promise((...ends) => /** @type {FileSystemFileEntry} */ (entry).file(...ends))];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return files.flat();
    files.push(...(await Promise.all(batch.filter(isWanted).map(filesInEntry))));
  }
}

/**
 * From file://, Chromium lists a folder only through this newer interface, which the other browsers lack.
 * @param {any} handle
 * @returns {Promise<File[]>}
 */
async function filesInHandle(handle) {
  if (handle.kind === 'file') return [await handle.getFile()];
  const inside = [];
  for await (const one of handle.values()) inside.push(one);
  return (await Promise.all(inside.filter(isWanted).map(filesInHandle))).flat();
}

/**
 * The files of a drop, and those in its folders. It must be called during the event.
 * @param {DataTransfer} transfer
 */
export async function filesOfDrop({ items }) {
  const found = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    if (!entry?.isDirectory) return item.getAsFile() ?? [];
    const handle = /** @type {any} */ (item).getAsFileSystemHandle?.();
    const files = await (handle?.then(filesInHandle) ?? filesInEntry(entry)).catch(() => []);
    if (files.length > 0) return files;
    throw new Error(`No file could be read in the folder ${entry.name}. Open it, and drop the files themselves.`);
  });
  return (await Promise.all(found)).flat();
}
