import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import webpack from 'webpack';
import { root } from '../../build-scripts/run.js';
import { launchBrowser } from '../browser/harness.js';
import { ROWS, shareRight, writeSteadyVideo } from '../support/meeting.js';
import { output, scratchFolder, snapshot, withoutToolchain } from './outside.js';

const EXPECTED = '7,9,7,9 true 9 2,0,1 12';
const STRICT = "script-src 'self' 'wasm-unsafe-eval'";

const folder = scratchFolder();
const env = withoutToolchain(folder);
const tool = (name) => join(root, 'node_modules/.bin', name);

/** An empty project, with the package installed from `source` and the consumer's files beside it. */
function install(name, source) {
  const project = join(folder, name);
  cpSync(new URL('consumer/js', import.meta.url), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  output(project, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source], env);
  return project;
}

const packed = output(root, 'npm', ['pack', '--silent', '--pack-destination', folder], env);
const tarball = join(folder, packed.split('\n').at(-1));
const projects = {
  'the tarball': install('packed', tarball),
  'the git URL': install('cloned', `git+${pathToFileURL(snapshot(folder))}`),
};
const browser = await launchBrowser();
after(() => browser.close());

const pageWith = (script) => `<!doctype html><output></output><script type="module" src="${script}"></script>`;

/** Serves a folder on localhost under a policy, opens a page that loads the script, and returns its output. */
async function outputInBrowser(served, html, { policy = STRICT, before } = {}) {
  const server = createServer(({ url }, response) => {
    const file = join(served, url);
    const type = url === '/' ? 'text/html' : 'text/javascript';
    response.writeHead(url === '/' || existsSync(file) ? 200 : 404, {
      'content-type': type,
      'content-security-policy': policy,
    });
    response.end(url === '/' ? html : existsSync(file) ? readFileSync(file) : '');
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const page = await browser.newPage();
  try {
    if (before) await page.addInitScript(before);
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    const shown = page
      .goto(`http://127.0.0.1:${server.address().port}/`)
      .then(() => page.textContent('output:not(:empty)'));
    return await Promise.race([failed, shown]);
  } finally {
    await page.close();
    server.close();
  }
}

/** Each makes a production build of a script, and of any worker, in `out`, with no settings, and returns the page. */
const BUNDLERS = {
  async Vite(project, out, script = 'page.js') {
    writeFileSync(join(project, 'index.html'), pageWith(`/${script}`));
    await vite.build({ root: project, configFile: false, logLevel: 'error', build: { outDir: out } });
    return readFileSync(join(out, 'index.html'));
  },
  async webpack(project, out, script = 'page.js') {
    const stats = await promisify(webpack)({
      mode: 'production',
      context: project,
      entry: `./${script}`,
      output: { path: out },
    });
    assert.ok(!stats.hasErrors(), stats.toString('errors-only'));
    return pageWith('/main.js');
  },
  async esbuild(project, out, script = 'page.js') {
    const entryPoints = [script, 'worker.js'];
    await esbuild.build({
      absWorkingDir: project,
      entryPoints,
      bundle: true,
      minify: true,
      format: 'esm',
      outdir: out,
    });
    return pageWith(`/${script}`);
  },
};

for (const [source, project] of Object.entries(projects)) {
  test(`from ${source}: Node, by import and by require`, () => {
    const script = "import { useEveryEntry } from './resolve.js'; console.log(useEveryEntry())";
    assert.equal(output(project, 'node', ['--input-type=module', '-e', script], env), EXPECTED);
    assert.equal(output(project, 'node', ['required.cjs'], env), '7 function true');
    assert.match(readFileSync(join(project, 'node_modules/permsphere/dist/permsphere.html'), 'utf8'), /^<!doctype/i);
  });

  test(`from ${source}: the command`, () => {
    writeFileSync(join(project, 'tracks.csv'), 'frame,track,x,y,label\n0,a,0,0,7\n1,a,1,0,7\n2,a,2,0,\n');
    assert.match(output(project, 'npx', ['--no', 'permsphere', 'tracks.csv'], env), /^2,a,2,0,,7,[\d.]+$/m);
  });

  test(`from ${source}: an HDF5 file, by require and in a Vite build`, async () => {
    cpSync(join(root, 'tests/fixtures/native/dlc-fixed.h5'), join(project, 'mice.h5'));
    const script =
      "require('permsphere/files').openTracks([{ name: 'mice.h5', bytes: fs.readFileSync('mice.h5') }])" +
      '.then((table) => console.log(String(table.rowCount)))';
    assert.equal(output(project, 'node', ['-e', script], env), '14');

    const out = join(project, 'out-files');
    const html = await BUNDLERS.Vite(project, out, 'files.js');
    cpSync(join(project, 'mice.h5'), join(out, 'mice.h5'));
    assert.equal(await outputInBrowser(out, html), '14');
  });

  test(`from ${source}: strict TypeScript, as an ES module and as CommonJS`, () => {
    cpSync(join(project, 'typed.mts'), join(project, 'typed.cts'));
    const flags = ['--strict', '--noEmit', '--module', 'node16', '--target', 'es2022'];
    assert.equal(output(project, tool('tsc'), [...flags, 'typed.mts', 'typed.cts'], env), '');
  });

  for (const [name, bundle] of Object.entries(BUNDLERS)) {
    test(`from ${source}: a ${name} build, in a page and a worker, under a strict policy`, async () => {
      const out = join(project, `out-${name}`);
      assert.equal(await outputInBrowser(out, await bundle(project, out)), `${EXPECTED} | ${EXPECTED}`);
    });
  }

  test(`from ${source}: a plain module script, under a strict policy`, async () => {
    assert.equal(await outputInBrowser(project, pageWith('/unbundled.js')), '9');
  });
}

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  test(`mend in a ${name} build decodes a video in a worker, hears a cancel, and reads HDF5`, async () => {
    const project = projects['the tarball'];
    const out = join(project, `out-mend-${name}`);
    const html = await bundle(project, out, 'mend.js');
    writeFileSync(join(out, 'rows.json'), JSON.stringify(ROWS.map(({ who, ...row }) => row)));
    writeSteadyVideo(join(out, 'clip.mp4'));
    cpSync(join(root, 'tests/fixtures/native/dlc-fixed.h5'), join(out, 'mice.h5'));
    const policies = name === 'esbuild' ? [`${STRICT}; worker-src blob:`, STRICT] : [`${STRICT}; worker-src blob:`];
    for (const policy of policies) {
      const { names, ...rest } = JSON.parse(await outputInBrowser(out, html, { policy }));
      assert.ok(shareRight(names) > 0.97, String(shareRight(names)));
      // Where the policy allows no such worker, the page does the work itself.
      const onPage = policy === STRICT;
      assert.deepEqual(rest, { onPage, cancelled: 'AbortError', refused: 'TracksError', saved: 'mice.h5 14' });
    }
  });
}

test('a browser that is too old, or a policy that forbids WebAssembly, gets a sentence that says so', async () => {
  const open = (options) => outputInBrowser(projects['the tarball'], pageWith('/unbundled.js'), options);
  assert.match(await open({ before: 'WebAssembly.validate = () => false' }), /^This browser is too old/);
  assert.match(await open({ before: 'delete globalThis.WebAssembly' }), /^This browser is too old/);
  assert.match(await open({ policy: "script-src 'self'" }), /add 'wasm-unsafe-eval'/);
});

test('publint and are-the-types-wrong find nothing', () => {
  assert.match(output(folder, tool('publint'), ['run', tarball, '--strict']), /All good/);
  assert.match(output(folder, tool('attw'), [tarball]), /No problems found/);
});
