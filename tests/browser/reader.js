/**
 * What a reader does with the page, in the DOM's own terms, so that every engine can run it. The text of this function
 * is sent to the page, so it may use nothing else in this file.
 */
export function createReader() {
  const errors = [];
  addEventListener('error', ({ message }) => errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => errors.push(String(reason)));
  const all = (root, selector) => [...root.querySelectorAll(selector)].filter((node) => node.offsetParent);
  const figure = (name) => document.querySelector(`[data-figure="${name}"]`);
  const own = document.querySelector('#own-tracks');
  const text = (root, name) => root.querySelector(`[data-out="${name}"]`).textContent;
  const button = (root, name) => all(root, 'button').find((one) => one.textContent.trim() === name);

  /** Looks after each few frames until `condition` gives something, and fails as soon as the page reports a fault. */
  async function until(what, condition) {
    for (const deadline = Date.now() + 120_000; Date.now() < deadline; ) {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50)));
      const notices = [...document.querySelectorAll('#failure, .failure, .problem')].map((node) => node.textContent);
      const faults = [...errors, ...notices].filter(Boolean);
      if (faults.length > 0) throw new Error(`While waiting for ${what}: ${faults.join(' ')}`);
      const value = condition();
      if (value) return value;
    }
    throw new Error(`Gave up waiting for ${what}.`);
  }

  function isPainted(canvas) {
    const pixels = new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return pixels.some((pixel) => pixel !== pixels[0]);
  }

  /** Every stage holds a picture, and not an empty canvas. */
  const isDrawn = (root) =>
    root.ariaBusy !== 'true' &&
    all(root, '.stage').every((stage) => {
      const canvases = all(stage, 'canvas');
      return canvases.length > 0 ? canvases.some(isPainted) : stage.childElementCount > 0;
    });

  /** The pictures and results of a figure, without its controls. */
  const looks = (root) =>
    [
      ...all(root, 'canvas').map((canvas) => canvas.toDataURL()),
      ...all(root, '[data-out], table').map((node) => node.textContent),
    ].join();

  async function arrive(name) {
    const root = figure(name);
    root.scrollIntoView({ block: 'center', behavior: 'instant' });
    button(root, 'Pause')?.click();
    await until(`${name} to be drawn`, () => isDrawn(root));
    return root;
  }

  return {
    /** The name of every figure, once the page has started. */
    async figures() {
      await until('the page to start', () => own.childElementCount);
      return [...document.querySelectorAll('[data-figure]')].map(({ dataset }) => dataset.figure);
    },

    /** Waits for the figures of the opening to move by themselves, and stops them. */
    async watch() {
      for (const root of all(document, '#opening [data-figure]')) {
        root.scrollIntoView({ behavior: 'instant' });
        await until('the opening to be drawn', () => isDrawn(root));
        const before = looks(root);
        await until('the opening to move', () => looks(root) !== before);
        button(root, 'Pause').click();
      }
    },

    /** Waits for a figure to be drawn, works a control, and waits for the figure to answer. */
    async work(name) {
      const root = await arrive(name);
      const before = looks(root);
      const [slider] = all(root, '[type="range"]:not([aria-label="Frame"])');
      if (slider) {
        slider.valueAsNumber += slider.value === slider.max ? -1 : 1;
        slider.dispatchEvent(new Event('input'));
      } else {
        all(root, 'button[aria-pressed="false"]')[0].click();
      }
      await until(`${name} to answer its control`, () => root.ariaBusy !== 'true' && looks(root) !== before);
    },

    /** Lesson 5's smoothed error, as shown. */
    async smoothed() {
      const root = await arrive('who');
      all(root, 'label')
        .find((label) => label.textContent.includes('Smoothed'))
        .click();
      return until('the smoothed error', () => all(root, '[data-score="smoothed"]')[0]?.textContent);
    },

    /** The names in lesson 6's legend, which the first of its workers' results brings. */
    async experiment() {
      const root = await arrive('results');
      await until('an experiment', () => all(root, '.legend li').length);
      return all(root, '.legend li').map((item) => item.textContent);
    },

    /** The symbols of the formulas that the page's own font does not draw. */
    async undrawnSymbols() {
      const text = [...document.querySelectorAll('math')].map((formula) => formula.textContent).join('');
      const symbols = [...new Set(text.match(/[\u2190-\u2211\u2213-\u27ff]/g))];
      await document.fonts.load('40px Symbols', symbols.join(''));
      const inkOf = (symbol, family) => {
        const context = document.createElement('canvas').getContext('2d');
        context.font = `40px ${family}`;
        context.fillText(symbol, 10, 60);
        return context.getImageData(0, 0, 80, 80).data.filter((_, at) => at % 4 === 3);
      };
      const { fontFamily } = getComputedStyle(document.querySelector('math'));
      const isDrawnByOurs = (symbol) => {
        const [shown, ours, installed] = [fontFamily, 'Symbols', 'monospace'].map((family) => inkOf(symbol, family));
        return shown.some(Boolean) && String(shown) === String(ours) && String(ours) !== String(installed);
      };
      return { count: symbols.length, undrawn: symbols.filter((symbol) => !isDrawnByOurs(symbol)) };
    },

    /** How many pixels of a PNG differ much from its first. */
    async inkIn(base64) {
      const image = new Image();
      image.src = `data:image/png;base64,${base64}`;
      await image.decode();
      const context = Object.assign(document.createElement('canvas'), {
        width: image.width,
        height: image.height,
      }).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return data.filter((value, at) => at % 4 === 0 && Math.abs(value - data[0]) > 80).length;
    },

    press: (name) => button(own, name).click(),

    drop(name, contents) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Array.isArray(contents) ? new Uint8Array(contents) : contents], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },

    /** Waits for the result of a file to be drawn, and returns the CSV that the page hands back. */
    async result(name) {
      const result = own.querySelector('.result');
      await until(name, () => text(own, 'name') === name && isDrawn(result));
      let saved;
      const { createObjectURL } = URL;
      URL.createObjectURL = (blob) => {
        saved = blob;
        return createObjectURL(blob);
      };
      HTMLAnchorElement.prototype.click = () => {}; // Or a dialog would open.
      button(own, 'Download CSV').click();
      await until('the download', () => saved);
      URL.createObjectURL = createObjectURL;
      return saved.text();
    },
  };
}
