/** @import { Machine } from '../shared/types.js' */
/** @import { Diagram, WorkingPoint } from './lobes.js' */
import { all, call, path } from '../shared/api.js';
import { ask, typed } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { refresh } from '../shared/page.js';
import { badge, menu } from '../shared/parts.js';
import { may } from '../shared/session.js';
import { toNumber } from '../shared/units.js';
import { byName, dateTime } from '../shared/words.js';
import { depth, lobePlot } from './lobes.js';

/** @typedef {{station: string, naturalHz: number, dampingRatio: number, stiffnessNPerUm: number, specificForceNPerMm2: number}} Dynamics */

/** The border takes the API some work, and its points move slowly. */
const KEPT_MS = 5000;

/** @type {string | undefined} */
let chosen;
/** @type {{key: string, atMs: number, diagram: Diagram} | undefined} */
let kept;

/** @param {Machine} machine @param {string[]} cutting the stations that have reported a cut */
export async function stability(machine, cutting) {
  /** @type {Dynamics[]} */
  const known = await all(path`/machines/${machine.id}/dynamics`);
  const whole = known.find((one) => one.station === '');
  const stations = [...new Set([...known.map((one) => one.station).filter(Boolean), ...(whole ? cutting : [])])].sort(byName);
  const station = stations.find((one) => one === chosen) ?? stations[0] ?? '';
  const values = known.find((one) => one.station === station) ?? whole;
  if (!values) return () => (may('ADMIN') ? invitation(machine) : nothing);
  const key = JSON.stringify([station, values]);
  if (kept?.key !== key || performance.now() - kept.atMs > KEPT_MS) {
    kept = { key, atMs: performance.now(), diagram: await call(path`/machines/${machine.id}/lobes?station=${station}`) };
  }
  const { diagram } = kept;
  return () => show(machine, stations, station, values, diagram);
}

/** @param {Machine} machine */
function invitation(machine) {
  return html`<section id="stability" class="card row spread screen-only">
    <div><h2>Stability</h2><p class="muted">With the result of a tap test, this shows the speeds and depths that do not chatter.</p></div>
    <button @click=${() => enter(machine)}>Enter a tap test</button>
  </section>`;
}

/** @param {Machine} machine @param {string[]} stations @param {string} station @param {Dynamics} values @param {Diagram} diagram */
function show(machine, stations, station, values, diagram) {
  /** @param {string} next */
  const choose = (next) => {
    chosen = next;
    refresh();
  };
  return html`<section id="stability" class="card stack">
    <div class="row spread">
      <h2>Stability${station && ` of ${station}`}</h2>
      <div class="row screen-only">
        ${stations.length > 1 ? menu('Station', stations.map((one) => [one]), station, choose) : nothing}
        ${may('ADMIN') ? html`<button @click=${() => enter(machine, values)}>Tap test</button>` : nothing}
      </div>
    </div>
    <div class="lobes">
      ${lobePlot(diagram)}
      <div class="stack">
        ${[...diagram.points].reverse().map(verdict)}
        <p class="muted">No speed chatters below ${depth(diagram.alwaysStableMm)}. This follows from one mode at ${Math.round(values.naturalHz)} Hz, and is as good as its tap test.</p>
      </div>
    </div>
  </section>`;
}

/** @param {WorkingPoint} point */
function verdict({ kind, at, rpm, depthMm, limitMm, stable, remedies }) {
  return html`<div class="verdict">
    <div class="row"><h3>${kind === 'CHATTERED' ? 'Last chatter' : 'Last calm cut'}</h3>
      ${stable === null ? badge('unknown', 'Depth unknown') : stable ? badge('calm', 'Below the border') : badge('notice', 'Above the border')}</div>
    <p class="muted">${at && `${dateTime(at)} · `}${Math.round(rpm)} rpm${depthMm === null ? '' : ` at ${depth(depthMm)}`}; the border is at ${depth(limitMm)}</p>
    ${remedies ? html`<ul>
      ${remedies.stableRpm === null ? nothing : html`<li>Run at <strong>${Math.round(remedies.stableRpm)} rpm</strong>, or</li>`}
      <li>${remedies.stableRpm === null ? 'Take' : 'take'} ${remedies.passes} passes of ${depth(remedies.passDepthMm)}, or</li>
      <li>vary the speed by ±${Math.round(remedies.variationPercent)}% every ${remedies.variationPeriodSeconds.toFixed(1)} s.</li>
    </ul>` : nothing}
  </div>`;
}

/** @param {Machine} machine @param {Dynamics} [values] */
function enter(machine, values) {
  /** @type {(label: string, name: string, value: number | undefined) => unknown} */
  const field = (label, name, value) => html`<label>${label} <input name=${name} value=${value ?? ''} inputmode="decimal" required autocomplete="off"></label>`;
  ask({
    title: `Tap test on ${machine.id}`,
    body: html`<p class="muted">Give the weakest mode along the feed, and the feed force for each mm² of chip.</p>
      <label>Station; empty for all without their own <input name="station" value=${values?.station ?? ''} maxlength="64" autocomplete="off"></label>
      <div class="pairs">
        ${field('Natural frequency, Hz', 'hertz', values?.naturalHz)}
        ${field('Damping, %', 'damping', values && Number((100 * values.dampingRatio).toPrecision(6)))}
        ${field('Stiffness, N/µm', 'stiffness', values?.stiffnessNPerUm)}
        ${field('Feed force, N/mm²', 'force', values?.specificForceNPerMm2)}
      </div>`,
    yes: 'Save',
    act: async (form, send) => {
      const [naturalHz, damping, stiffnessNPerUm, specificForceNPerMm2] = ['hertz', 'damping', 'stiffness', 'force'].map((name) => toNumber(form.get(name)));
      const station = typed(form, 'station') ?? '';
      await send(path`/machines/${machine.id}/dynamics?station=${station}`, 'PUT', { naturalHz, dampingRatio: damping && damping / 100, stiffnessNPerUm, specificForceNPerMm2 });
      chosen = station;
      return 'Saved';
    },
  });
}
