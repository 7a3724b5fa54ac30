/** @import { Machine } from '../shared/types.js' */
import { html, nothing } from '../shared/lit.js';
import { badge } from '../shared/parts.js';
import { count, duration, inWords, since } from '../shared/words.js';

/**
 * @typedef {{
 *   known: boolean, spoolBytes: number, spoolLimitBytes: number, droppedReports: number,
 *   sources: {name: string, driver: string, state: string, detail: string, valueAgeSeconds: number | null, clockSkewSeconds: number | null}[],
 *   outputs: {name: string, driver: string, state: string, detail: string}[]
 * }} Collector
 */

/** Less than this is the delay of the network and of the source's own cycle. */
const NOTABLE_SKEW_SECONDS = 5;
/** Less than this is on its way to the broker. */
const NOTABLE_SPOOL_BYTES = 100_000;

/** @param {number} bytes */
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;

/** @param {string} name @param {unknown} state @param {(string | false)[]} [facts] */
function line(name, state, facts = []) {
  const said = facts.filter(Boolean).join(' · ');
  return html`<li><span>${name}</span>${state}${said ? html`<span class="muted">${said}</span>` : nothing}</li>`;
}

/** @param {Machine} machine @param {Collector} collector @param {{name: string, quality: string}[]} sensors */
export function health(machine, collector, sensors) {
  const silent = machine.activity === 'SILENT';
  // A silent machine whose sources all seem well has lost the collector itself.
  const lost = silent && (collector.sources.length === 0 || collector.sources.some((source) => source.state === 'CONNECTED'));
  /** @type {(well: boolean, text: string, stale: boolean) => unknown} */
  const state = (well, text, stale) => (stale ? badge('unknown', 'Unknown') : badge(well ? 'calm' : 'notice', text));
  const { spoolBytes, spoolLimitBytes, droppedReports } = collector;
  return html`<section id="health" class="card stack">
    <h2>Collector and sensors</h2>
    <ul>
      ${machine.activity === 'NEVER_SEEN'
        ? line('Collector', badge('unknown', 'Not connected yet'))
        : line('Collector', state(!lost, lost ? 'Silent' : 'Reporting', false), [lost && !!machine.liveAt && `last heard ${since(machine.liveAt)} ago`, !collector.known && 'it sends no heartbeat'])}
      ${collector.sources.map(({ name, driver, state: link, detail, valueAgeSeconds: age, clockSkewSeconds: skew }) =>
        line(`Source: ${name}`, state(link === 'CONNECTED', inWords(link), lost), [
          name !== driver && driver,
          detail,
          link !== 'CONNECTED' && age !== null && `last value ${duration(age)} ago`,
          skew !== null && Math.abs(skew) > NOTABLE_SKEW_SECONDS && `its clock is ${duration(Math.abs(skew))} ${skew > 0 ? 'ahead' : 'behind'}`,
        ]))}
      ${collector.outputs.map(({ name, driver, state: link, detail }) => line(`Output: ${name}`, state(link === 'CONNECTED', inWords(link), lost), [driver, detail]))}
      ${spoolLimitBytes ? line('Spool', state(spoolBytes < NOTABLE_SPOOL_BYTES && !droppedReports, droppedReports ? 'Data lost' : spoolBytes < NOTABLE_SPOOL_BYTES ? 'Caught up' : 'Behind', lost), [
          `${megabytes(spoolBytes)} of ${megabytes(spoolLimitBytes)}`,
          droppedReports > 0 && `${count(droppedReports, 'report')} dropped`,
        ]) : nothing}
      ${sensors.map(({ name, quality }) => line(name, state(quality === 'GOOD', inWords(quality), silent)))}
    </ul>
  </section>`;
}
