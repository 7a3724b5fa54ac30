/** @import { State } from '../shared/types.js' */
import { asked, keep } from '../shared/address.js';
import { all, call, now, path, query } from '../shared/api.js';
import { html, nothing } from '../shared/lit.js';
import { refresh, run } from '../shared/page.js';
import { badge, choice, notice, simulatedTag, table } from '../shared/parts.js';
import { isDue, stateBadge } from '../shared/tools.js';
import { clockTime, count, dateTime } from '../shared/words.js';
import { timeline } from './timeline.js';

/**
 * @typedef {{
 *   machine: string, at: string, idle: boolean, silent: boolean, simulated: boolean,
 *   changes: {toolId: string, station: string, toolType: string | null, newInsert: boolean, state: State}[]
 * }} Stop
 */
/** @typedef {{toolType: string | null, tools: number, expectedEdges: number, expectedInserts: number, upperInserts: number}} Demand */

const HOURS = { 1: '1 h', 4: '4 h', 8: '8 h', 12: '12 h', 24: '24 h' };
/** The timeline of a large plant shows its soonest stops; the list has them all. */
const MOST_DRAWN = 150;
const HALF_DAY_MS = 43_200_000;

const scope = () => query({ hours: asked('hours', '8') });

async function load() {
  const [plan, demand, machines] = await Promise.all([
    /** @type {Promise<{items: Stop[], unplannedTools: number}>} */ (call(`/change-plan${scope()}&limit=10000`)),
    /** @type {Promise<Demand[]>} */ (all(`/insert-demand${scope()}`)),
    all('/machines'),
  ]);
  const silent = new Set(machines.filter((machine) => machine.activity === 'SILENT').map((machine) => machine.id));
  return { stops: plan.items.map((stop) => ({ ...stop, silent: silent.has(stop.machine) })), unplanned: plan.unplannedTools, demand: demand.filter((type) => type.expectedEdges > 0) };
}

const tick = html`<td class="print-only"><span class="box"></span></td>`;

/** @param {Demand[]} demand */
function pickList(demand) {
  const rows = demand.map((type) => html`<tr>
    <td><strong>${type.toolType ?? 'No type'}</strong></td><td>${type.expectedEdges.toFixed(1)}</td><td>${type.expectedInserts.toFixed(1)}</td><td class="take">${type.upperInserts}</td>${tick}
  </tr>`);
  return html`<section id="pick-list" class="card stack">
    <h2>Pick list</h2>
    ${table('Inserts by type', ['Insert', 'Edges', 'Inserts', 'Take'], rows)}
    <p class="muted">Edges and inserts are the expected use in the whole period, repeated changes included. What to take is enough 95 times in 100.</p>
  </section>`;
}

/** @param {Stop[]} stops */
function changes(stops) {
  /** @param {Stop} stop */
  const when = (stop) => (stop.changes.some(isDue) ? 'now' : Date.parse(stop.at) - now() > HALF_DAY_MS ? dateTime(stop.at) : clockTime(stop.at));
  const rows = stops.flatMap((stop) => stop.changes.map((change, i) => html`<tr class=${i ? 'joined' : ''}>
    <td class="nowrap">${i ? nothing : html`<strong>${when(stop)}</strong>`}</td>
    <td>${i ? nothing : html`<a href=${path`/machines/${stop.machine}`}>${stop.machine}</a>${stop.silent ? html` ${badge('notice', 'Silent')}` : stop.idle ? html` <span class="muted">if it starts now</span>` : nothing}`}</td>
    <td class="nowrap"><a href="/tools/${change.toolId}">${change.station}</a> ${change.state === 'OK' ? nothing : stateBadge(change.state)}</td>
    <td>${change.toolType ?? '–'}</td>
    <td class="nowrap">${change.newInsert ? html`<strong>New insert</strong>` : 'Index'}</td>${tick}
  </tr>`));
  return html`<section class="card stack">
    <h2>Each edge’s next change</h2>
    ${table('Changes in order of time', ['When', 'Machine', 'Station', 'Insert', 'Do'], rows)}
    <p class="muted">Edges of one machine share a stop where that gives up no more than a tenth of a life.</p>
  </section>`;
}

/** @param {string} hours */
function choose(hours) {
  keep({ hours });
  refresh();
}

/** @param {Awaited<ReturnType<typeof load>>} data */
function show({ stops, unplanned, demand }) {
  const hours = asked('hours', '8');
  return html`
    <div class="row spread">
      <div>
        <div class="row"><h1>Change plan</h1>${simulatedTag(stops.some((stop) => stop.simulated))}</div>
        <p class="muted">${dateTime(now())} to ${dateTime(now() + 3_600_000 * Number(hours))} · ${count(stops.length, 'stop')}</p>
      </div>
      <div class="row screen-only">
        ${choice('Period', HOURS, hours, choose)}
        <a class="button" href="/api/v1/change-plan.csv${scope()}" download>CSV</a>
        <a class="button" href="/api/v1/change-plan.ics${scope()}" download>Calendar</a>
        <button class="primary" @click=${() => print()}>Print</button>
      </div>
    </div>
    ${unplanned ? html`<p class="callout" data-tone="unknown"><span>Not in this plan: <a href="/?show=uncalibrated">${count(unplanned, 'tool')}</a> with no forecast, or no known pace of work.</span></p>` : nothing}
    ${stops.length === 0
      ? notice('No change is due', `No edge with a forecast needs changing in the next ${hours} h.`)
      : html`<section class="card stack screen-only"><h2>Timeline${stops.length > MOST_DRAWN ? ` of the first ${MOST_DRAWN} stops` : ''}</h2>${timeline(stops.slice(0, MOST_DRAWN))}</section>
        <div class="lists">${pickList(demand)}${changes(stops)}</div>`}`;
}

run(load, show, 10_000);
