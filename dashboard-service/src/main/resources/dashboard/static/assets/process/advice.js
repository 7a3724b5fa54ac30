/** @import { Machine } from '../shared/types.js' */
import { all, now, path } from '../shared/api.js';
import { html, nothing } from '../shared/lit.js';
import { badge, table } from '../shared/parts.js';
import { converted, length, speed } from '../shared/units.js';
import { byName, since } from '../shared/words.js';
import { stability } from './stability.js';

/**
 * @typedef {{
 *   station: string, at: string, chatters: boolean, speedMMin: number | null, feedMmRev: number | null, force: number | null,
 *   wantedForce: number | null, feedOverridePercent: number, reason: string, written: boolean, advisedSpeedMMin: number | null,
 *   chipWarning: string
 * }} Advice
 */

/** @type {Record<string, string>} */
const REASONS = {
  PROGRAMMED: 'as programmed',
  HOLDS_FORCE: 'holds the force',
  AT_LIMIT: 'at its limit',
  EXIT: 'lower at the exit, against burrs',
  BAD_SIGNAL: 'the signal cannot be used',
};
const FRESH_MS = 10_000;

/** @param {number | null} force */
const rounded = (force) => (force === null ? '–' : force >= 100 ? Math.round(force) : force.toPrecision(3));

/** @param {Advice} advice */
const saysSomething = (advice) => advice.wantedForce !== null || advice.advisedSpeedMMin !== null || advice.written || advice.reason === 'EXIT' || advice.chipWarning !== '';

/** The stability lobes and the advice, which both follow each station's last cut. @param {Machine} machine */
export async function cutting(machine) {
  /** @type {Advice[]} */
  const advice = (await all(path`/machines/${machine.id}/advice`)).sort((a, b) => byName(a.station, b.station));
  const lobes = await stability(machine, advice.map((one) => one.station));
  const shown = advice.filter(saysSomething);
  return () => html`${lobes()}${shown.length ? show(shown) : nothing}`;
}

/** @param {Advice[]} advice */
function show(advice) {
  return html`<section id="advice" class="card stack">
    <h2>Advice on feed and speed</h2>
    ${table('Advice by station', ['Station', 'Feed override', 'Load', 'Remarks', 'From'], advice.map(row))}
  </section>`;
}

/** @param {Advice} advice */
function row({ station, at, speedMMin, feedMmRev, force, wantedForce, feedOverridePercent, reason, written, advisedSpeedMMin, chipWarning }) {
  const steers = wantedForce !== null || written || reason === 'EXIT';
  return html`<tr>
    <td><strong>${station}</strong><p class="muted nowrap">${length(feedMmRev)} per rev</p></td>
    <td>${steers ? html`<strong>${Math.round(feedOverridePercent)}%</strong> ${written ? 'written' : 'advised'}<p class="muted">${REASONS[reason] ?? ''}</p>` : '–'}</td>
    <td>${wantedForce === null ? '–' : html`${rounded(force)}<p class="muted nowrap">wanted ${rounded(wantedForce)}</p>`}</td>
    <td>
      ${advisedSpeedMMin === null ? nothing : html`<p>${speed(advisedSpeedMMin)} would hold the temperature${speedMMin === null ? '' : `; it cuts at ${speed(speedMMin)}`}.</p>`}
      ${chipWarning ? html`<p>${badge('notice', 'Chips')} ${converted(chipWarning)}</p>` : nothing}
    </td>
    <td class="muted nowrap">${now() - Date.parse(at) < FRESH_MS ? 'now' : `${since(at)} ago`}</td>
  </tr>`;
}
