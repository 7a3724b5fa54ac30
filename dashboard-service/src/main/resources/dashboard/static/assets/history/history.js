import { asked, keep } from '../shared/address.js';
import { all, path, query } from '../shared/api.js';
import { html, nothing } from '../shared/lit.js';
import { refresh, run } from '../shared/page.js';
import { choice, menu, notice, simulatedTag, table, tile, valueOf } from '../shared/parts.js';
import { count, minutes, percent } from '../shared/words.js';
import { axisOf, strip, topOf } from './strip.js';

/**
 * @typedef {{
 *   toolType: string | null, machine: string | null, simulated: boolean, lives: number, failures: number, overruns: number,
 *   cuttingSeconds: number, medianSeconds: number, latestSeconds: number[], usedShare: number | null, comparedLives: number,
 *   edgesAtFixedInterval: number, edgesSaved: number
 * }} Usage
 */

const GROUPINGS = { TOOL_TYPE: 'By tool type', MACHINE: 'By machine', BOTH: 'By both' };
const PERIODS = [['1', 'Last 24 hours'], ['7', 'Last 7 days'], ['30', 'Last 30 days'], ['90', 'Last 90 days'], ['365', 'Last year']];
const MOST_ROWS = 200;

function scope() {
  const fixedSeconds = 60 * Number(asked('fixed')) || null;
  return query({ by: asked('by', 'TOOL_TYPE'), days: asked('days', '30'), toolType: asked('type'), fixedSeconds });
}

async function load() {
  const [groups, types] = await Promise.all([/** @type {Promise<Usage[]>} */ (all(`/life-usage${scope()}`)), all('/tool-types')]);
  return { groups, types: types.map((type) => [type.id]), by: asked('by', 'TOOL_TYPE') };
}

/** @param {Record<string, string>} values */
function filter(values) {
  keep(values);
  refresh();
}

/** @param {number} edges */
const signed = (edges) => edges.toFixed(Math.abs(edges) < 100 ? 1 : 0).replace('-', '−');

/** @param {Usage[]} groups */
function totals(groups) {
  /** @param {(group: Usage) => number} part */
  const sum = (part) => groups.reduce((total, group) => total + part(group), 0);
  const full = sum((group) => (group.usedShare ? group.cuttingSeconds / group.usedShare : 0));
  const fixed = sum((group) => group.edgesAtFixedInterval);
  const saved = sum((group) => group.edgesSaved);
  const against = asked('fixed') ? `a change every ${asked('fixed')} min` : 'the best fixed interval';
  return html`<dl class="card tiles">
    ${tile('Edges retired', sum((group) => group.lives), `${(sum((group) => group.cuttingSeconds) / 3600).toFixed(1)} h of cutting`)}
    ${tile('Share of life used', full ? percent(sum((group) => (group.usedShare ? group.cuttingSeconds : 0)) / full) : '–', full ? 'of the time to the limit' : 'no edge had a wear figure')}
    ${tile('Edges saved', fixed ? signed(saved) : '–', fixed ? `${percent(Math.abs(saved) / fixed)} ${saved < 0 ? 'more' : 'fewer'} than with ${against}` : 'needs three lives of one job', 'saved')}
    ${tile('Failed or overran', sum((group) => group.failures + group.overruns), `${sum((group) => group.failures)} broken or chipped · ${sum((group) => group.overruns)} over 110% of the limit`)}
  </dl>`;
}

/** @param {Usage[]} groups @param {string} by */
function distribution(groups, by) {
  const top = topOf(groups.flatMap((group) => group.latestSeconds));
  const rows = groups.map((group) => html`<tr>
    <td>
      ${by === 'MACHINE' ? nothing : html`<strong>${group.toolType ?? 'No type'}</strong>`}
      ${group.machine ? html`<a class="nowrap" href=${path`/machines/${group.machine}`}>${group.machine}</a>` : nothing}
      ${groups.every((other) => other.simulated) ? nothing : simulatedTag(group.simulated)}
    </td>
    <td>${group.lives}</td>
    <td class="strip">${strip(group.latestSeconds, top)}</td>
    <td class="nowrap">${minutes(group.medianSeconds)}</td>
    <td>${percent(group.usedShare)}</td>
    <td>${group.comparedLives ? signed(group.edgesSaved) : '–'}</td>
  </tr>`);
  const headings = [by === 'MACHINE' ? 'Machine' : 'Tool type', 'Lives', 'Cutting time, min', 'Median', 'Life used', 'Saved'];
  return table('Lives by group', headings, [rows, html`<tr aria-hidden="true"><td></td><td></td><td class="strip">${axisOf(top)}</td><td colspan="3"></td></tr>`]);
}

/** @param {Awaited<ReturnType<typeof load>>} data */
function show({ groups, types, by }) {
  return html`
    <div class="row spread">
      <div class="row"><h1>History</h1>${simulatedTag(groups.some((group) => group.simulated))}</div>
      <div class="row screen-only">
        <a class="button" href="/api/v1/life-usage.csv${scope()}" download>Export this table</a>
        <a class="button" href="/api/v1/tools.csv${query({ status: 'RETIRED', toolType: asked('type') })}" download>Export every life</a>
      </div>
    </div>
    <div class="row screen-only">
      ${choice('Grouping', GROUPINGS, by, (value) => filter({ by: value }))}
      ${menu('Period', PERIODS, asked('days', '30'), (days) => filter({ days }))}
      ${menu('Tool type', [['', 'All tool types'], ...types], asked('type'), (type) => filter({ type }))}
      <label class="inline">Your fixed interval, min
        <input type="number" min="0.1" step="any" placeholder="best" value=${asked('fixed')} @change=${(/** @type {Event} */ event) => filter({ fixed: valueOf(event) })}>
      </label>
    </div>
    ${groups.length === 0
      ? notice('No edge was retired in this period', 'Each change of insert adds a life to this page.')
      : html`${totals(groups)}
        <section class="card stack">
          <div class="row spread"><h2>Life of an edge</h2><ul class="key"><li class="dot">One edge</li><li class="band">Middle half</li><li class="median">Median</li></ul></div>
          ${distribution(groups.slice(0, MOST_ROWS), by)}
          ${groups.length > MOST_ROWS ? html`<p class="muted">These are the first ${MOST_ROWS} of ${count(groups.length, 'group')}. The export has them all.</p>` : nothing}
        </section>
        <p class="muted">An edge’s full life is its estimated cutting time to the limit. The best fixed interval is the longest that would have overrun no more of a job’s edges than their accepted risk. It is chosen with hindsight, which favours it. Edges that broke are left out of both figures, and those whose job ended are left out altogether.</p>`}`;
}

run(load, show, 30_000);
