/** @import { Alert, Machine } from '../shared/types.js' */
/** @import { Collector } from './health.js' */
/** @import { Frame } from './signals.js' */
import { alertList } from '../shared/alerts.js';
import { all, call, path } from '../shared/api.js';
import { html, nothing, repeat } from '../shared/lit.js';
import { entitle, run, subject } from '../shared/page.js';
import { simulatedTag } from '../shared/parts.js';
import { may } from '../shared/session.js';
import { activity, toolRow } from '../shared/tools.js';
import { byName } from '../shared/words.js';
import { describe, mount } from './actions.js';
import { health } from './health.js';
import { PANELS } from './panels.js';
import { sensors, signals } from './signals.js';
import { turret } from './turret.js';

const LATEST_ALERTS = 5;

async function load() {
  /** @type {Machine} */
  const machine = await call(path`/fleet/${subject()}`);
  const [frames, collector, alerts, panels] = await Promise.all([
    /** @type {Promise<Frame[]>} */ (all(path`/machines/${machine.id}/signals`)),
    /** @type {Promise<Collector>} */ (call(path`/machines/${machine.id}/collector`)),
    /** @type {Promise<{items: Alert[]}>} */ (call(path`/alerts?machine=${machine.id}&limit=${LATEST_ALERTS}`)),
    Promise.all(PANELS.map((panel) => panel(machine))),
  ]);
  return { machine, frames, collector, alerts: alerts.items, panels };
}

/** @param {Awaited<ReturnType<typeof load>>} data */
function show({ machine, frames, collector, alerts, panels }) {
  entitle(machine.id);
  const silent = machine.activity === 'SILENT';
  const tools = [...machine.tools].sort((a, b) => byName(a.station, b.station));
  const latest = frames.at(-1);
  return html`
    <div class="row spread">
      <div class="title">
        <div class="row"><h1>${machine.id}</h1>${activity(machine)}${simulatedTag(machine.simulated)}</div>
        <p id="description" class="muted">${machine.description}</p>
      </div>
      <div class="row screen-only">
        ${may('OPERATOR') ? html`<button @click=${() => mount(machine)}>Mount a tool</button>` : nothing}
        ${may('ADMIN') ? html`<button @click=${() => describe(machine)}>Describe</button>` : nothing}
      </div>
    </div>
    ${machine.trouble ? html`<p class="callout" data-tone="notice">${machine.trouble}.${silent ? ' These are the last known values.' : ''}</p>` : nothing}
    <div class="layout">
      <section class="card stack ${silent ? 'stale' : ''}">
        <h2>Turret</h2>
        ${turret(tools, latest && latest.phase !== 'AIR' && machine.activity === 'CUTTING' ? latest.station : '')}
        <div class="stations">${repeat(tools, (tool) => tool.id, toolRow)}</div>
        ${tools.length ? nothing : html`<p class="muted">No tool is mounted. A station that cuts gets one by itself.</p>`}
      </section>
      ${signals(frames, !silent)}
      ${health(machine, collector, sensors(frames))}
      <section class="card stack">
        <div class="row spread"><h2>Latest alerts</h2><a href=${path`/alerts?status=ALL&machine=${machine.id}`}>All of this machine</a></div>
        ${alerts.length ? alertList(alerts, true) : html`<p class="muted">This machine has raised none.</p>`}
      </section>
    </div>
    ${panels.map((panel) => panel())}`;
}

run(load, show, 1000);
