import { element, find, show } from '../../shared/dom.js';
import { counted, inMenus } from '../words.js';
import { filePicker } from './index.js';

/** @import { ColumnRole, Notice, TracksColumn } from 'permsphere/tracks' */
/** @import { Input } from '../work/job.js' */

/** @type {Record<ColumnRole, string>} */
const roleNames = {
  frame: 'Frame or time',
  track: 'Track',
  scene: 'Scene',
  x: 'x',
  y: 'y',
  label: 'Reading',
  confidence: 'Its confidence',
  group: 'Team or group',
  class: 'Class',
  truth: 'Truth',
  latitude: 'Latitude',
  longitude: 'Longitude',
  left: 'Box left',
  top: 'Box top',
  width: 'Box width',
  height: 'Box height',
  right: 'Box right',
  bottom: 'Box bottom',
};
const readingRoles = ['frame', 'track', 'scene', 'label', 'group', 'confidence', 'truth'];
/** A file with more columns than this is hardly a table of tracks, and would stall the page. */
const mostColumns = 300;

/**
 * The first rows of a file, under a menu for the role of each column.
 * @param {{ name: string }} file
 * @param {TracksColumn[]} all
 * @param {string[]} roles
 */
function columnTable(file, all, roles) {
  const chosen = all.map(({ role }) => role);
  const columns = all.slice(0, mostColumns);
  const menus = columns.map(({ name, role, fromHeadings }, index) => {
    const options = Object.entries(roleNames)
      .filter(([value]) => roles.includes(value))
      .map(([value, text]) => element('option', { value, selected: value === role }, text));
    const label = `Role of column ${name || index + 1} of ${file.name}`;
    const onchange = () => choose(index);
    return element(
      'select',
      { 'aria-label': label, onchange, disabled: Boolean(fromHeadings) },
      element('option', { value: '' }, 'Just keep'),
      ...options,
    );
  });

  /**
   * A role that is given to one column leaves the one that had it, unless it is a scene's or several body parts'.
   * @param {number} index
   */
  function choose(index) {
    const role = /** @type {ColumnRole | ''} */ (menus[index].value) || null;
    const isShared = role === 'scene' || all.filter((column) => column.role === role).length > 1;
    const holder = role && !isShared ? chosen.indexOf(role) : -1;
    if (holder >= 0) chosen[holder] = null;
    if (menus[holder]) menus[holder].value = '';
    chosen[index] = role;
  }

  const row = (/** @type {HTMLElement[]} */ cells) => element('tr', {}, ...cells);
  const headings = columns.map(({ name }) => element('th', { scope: 'col' }, name || '(no name)'));
  const examples = columns[0].examples.map((_, at) => row(columns.map((one) => element('td', {}, one.examples[at]))));
  const body = element('tbody', {}, row(menus.map((menu) => element('td', {}, menu))), ...examples);
  const table = element('table', {}, element('caption', {}, file.name), element('thead', {}, row(headings)), body);
  /** The menus, as the package's option. The tracks of a wide file are left to be found in its headings again. */
  function choice() {
    const open = roles.filter((role) => role !== 'track' || !all.some(({ fromHeadings }) => fromHeadings));
    const columnsOf = (/** @type {string} */ role) => [...chosen.keys()].filter((index) => chosen[index] === role);
    return Object.fromEntries(
      open.map((role) => [role, columnsOf(role).length > 1 ? columnsOf(role) : (columnsOf(role)[0] ?? null)]),
    );
  }
  return { node: element('div', { class: 'scrolls' }, table), choice };
}

/**
 * @param {HTMLElement} list
 * @param {string[]} warnings
 */
export function showWarnings(list, warnings) {
  list.replaceChildren(...warnings.map((warning) => element('li', {}, warning)));
  list.hidden = warnings.length === 0;
}

/**
 * The columns as they were understood, which the reader can correct, and the reader's warnings.
 * @param {HTMLElement} root
 * @param {(input: Omit<Input, 'id'>) => void} open
 */
export function createPreview(root, open) {
  const details = /** @type {HTMLDetailsElement} */ (find(root, '.preview'));
  const warningList = find(root, '.warnings');
  const remove = find(root, '[data-do="remove-readings"]');
  /** @type {Input | undefined} */
  let input;
  /** @type {Partial<Record<'tracks' | 'readings', ReturnType<typeof columnTable>>>} */
  let tables = {};

  /** @param {Partial<Input>} changes */
  const reopen = (changes) => input && open({ ...input, ...changes });
  find(root, '[data-do="apply-columns"]').addEventListener('click', () =>
    reopen({ columns: tables.tracks?.choice() ?? input?.columns, readingColumns: tables.readings?.choice() }),
  );
  const pickReadings = filePicker(find(root, '[data-file="readings"]'), ([readings]) =>
    reopen({ readings, readingColumns: undefined }),
  );
  find(root, '[data-do="add-readings"]').addEventListener('click', pickReadings);
  remove.addEventListener('click', () => reopen({ readings: undefined, readingColumns: undefined }));

  /**
   * @param {Input | undefined} next
   * @param {{ columns?: TracksColumn[], readingColumns?: TracksColumn[], notices?: Notice[] }} understood
   * @param {string} summary
   */
  function render(next, { columns, readingColumns, notices = [] }, summary) {
    input = next;
    const { tracks, readings } = next ?? {};
    tables = {
      tracks: tracks && columns?.length ? columnTable(tracks, columns, Object.keys(roleNames)) : undefined,
      readings: readings && readingColumns?.length ? columnTable(readings, readingColumns, readingRoles) : undefined,
    };
    find(root, '.preview-tables').replaceChildren(...Object.values(tables).flatMap((table) => table?.node ?? []));
    details.hidden = !tables.tracks && !readings;
    remove.hidden = !readings;
    showWarnings(warningList, notices.map(inMenus));
    show(root, { understood: summary });
  }

  return {
    /**
     * @param {Input | undefined} next With none, nothing is shown.
     * @param {import('../work/replay.js').Replay | undefined} replay
     * @param {boolean} [isForced] Undoes what the reader has chosen in the menus too.
     */
    showTable(next, replay, isForced) {
      if (next === input && !isForced) return;
      if (!next || !replay) return render(undefined, {}, '');
      const { rowCount, tracks, times, scenes } = replay;
      const sizes = [counted(rowCount, 'row'), counted(tracks.length, 'track'), counted(times.length, 'frame')];
      if (next.tracks.files.length > 1) sizes.unshift(counted(next.tracks.files.length, 'file'));
      if (scenes.length > 1) sizes.push(counted(scenes.length, 'scene'));
      render(next, replay, `The columns as understood: ${sizes.join(', ')}`);
      details.open = true;
    },

    /**
     * @param {Input} next
     * @param {import('../work/worker-client.js').Failure} failure
     */
    showFailure(next, { file, columns }) {
      if (next === input && !columns) return;
      render(next, file === 'readings' ? { readingColumns: columns } : { columns }, 'The columns as far as understood');
      details.open = true;
    },
  };
}
