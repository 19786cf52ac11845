import { mend } from 'permsphere/mend';

const fetched = async (name) => new File([await (await fetch(`/${name}`)).blob()], name);

async function run() {
  const rows = await (await fetch('/rows.json')).json();
  const video = await fetched('clip.mp4');
  // Only work that is done on the page can use the page's own decoder.
  let onPage = false;
  const { configure } = VideoDecoder.prototype;
  VideoDecoder.prototype.configure = function (...settings) {
    onPage = true;
    return configure.apply(this, settings);
  };
  const { identity, identities } = await mend(rows, { video });

  const stop = new AbortController();
  const cancelled = await mend(rows, { video, signal: stop.signal, onProgress: () => stop.abort() }).catch(
    (e) => e.name,
  );
  const refused = await mend([{ a: 1 }]).catch((error) => error.name);
  const mice = await mend(await fetched('mice.h5'));
  const [{ name }] = await mice.save({ format: 'own' });
  const names = Array.from(identity, (one) => identities[one]);
  return { names, onPage, cancelled, refused, saved: `${name} ${mice.table.rowCount}` };
}

run().then((found) => {
  document.querySelector('output').textContent = JSON.stringify(found);
});
