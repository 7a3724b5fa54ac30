/** @import { Alert, FleetTool, Machine, Measurement, Point, Tool, ToolType } from '../shared/types.js' */
import { alertList } from '../shared/alerts.js';
import { all, call, path } from '../shared/api.js';
import { html, nothing, repeat } from '../shared/lit.js';
import { entitle, run, subject } from '../shared/page.js';
import { badge, simulatedTag, table, tile } from '../shared/parts.js';
import { may } from '../shared/session.js';
import { alertTone, activity, alertWords, isDue, partsLeft, stateBadge, timeLeft } from '../shared/tools.js';
import { converted, figure, length } from '../shared/units.js';
import { WearChart } from '../shared/wear-chart.js';
import { count, dateTime, inWords, minutes, percent } from '../shared/words.js';
import { change, edit, index, measure, withdraw } from './actions.js';
import { contextOf } from './context.js';
import { PANELS } from './panels.js';
import { why } from './why.js';

const POINTS = 1200;

const chart = new WearChart();

async function load() {
  const route = path`/tools/${subject()}`;
  /** @type {Tool} */
  const tool = await call(route);
  const [machine, history, readings, alerts, context, panels] = await Promise.all([
    /** @type {Promise<Machine>} */ (call(path`/fleet/${tool.machine}`)),
    /** @type {Promise<(Point & {time: string})[]>} */ (all(`${route}/history?points=${POINTS}`)),
    /** @type {Promise<Measurement[]>} */ (all(`${route}/measurements`)),
    /** @type {Promise<Alert[]>} */ (all(path`/alerts?tool=${tool.id}`)),
    contextOf(tool),
    Promise.all(PANELS.map((panel) => panel(tool))),
  ]);
  return { tool, machine, history, readings, alerts, panels, ...context };
}

/** @param {Tool} tool @param {ToolType | undefined} type */
function actions(tool, type) {
  if (!may('OPERATOR') || tool.status !== 'MOUNTED') return nothing;
  return html`<div class="actions screen-only">
    <button id="measure" class="big ${isDue(tool) ? '' : 'primary'}" @click=${() => measure(tool)}>Enter measurement</button>
    ${type && tool.edge >= type.edges ? nothing : html`<button id="index" class="big" @click=${() => index(tool)}>Index</button>`}
    <button id="change" class="big ${isDue(tool) ? 'primary' : ''}" @click=${() => change(tool)}>Change insert</button>
    <button class="big" @click=${() => edit(tool)}>Settings</button>
  </div>`;
}

/** @param {Tool} tool @param {Machine} machine */
function callouts(tool, machine) {
  /** @type {(tone: string, text: unknown, action?: unknown) => unknown} */
  const callout = (tone, text, action) => html`<div class="callout" data-tone=${tone}><p>${text}</p>${action}</div>`;
  if (tool.status !== 'MOUNTED') {
    const next = machine.tools.find((one) => one.station === tool.station);
    const gone = tool.retiredAt ? `This edge was retired on ${dateTime(tool.retiredAt)}: ${inWords(tool.retireReason ?? 'OTHER').toLowerCase()}.` : 'This edge is not mounted.';
    return callout('calm', gone, next && html`<a class="button" href="/tools/${next.id}">Go to the edge now in ${tool.station}</a>`);
  }
  const since = tool.newEdgeSince;
  const confirm = since && may('OPERATOR') ? html`<button @click=${() => change(tool, since)}>Yes, it was changed</button>` : nothing;
  return [
    machine.activity === 'SILENT' ? callout('notice', html`${activity(machine)} ${machine.trouble}. These are the last known values, and the edge may have cut since.`) : nothing,
    tool.note ? callout(since ? 'notice' : 'calm', converted(tool.note), confirm) : nothing,
    tool.measureNow && tool.wearMm !== null && !tool.note && !isDue(tool) ? callout('calm', 'A measurement now would narrow the interval, and may let this edge cut longer.') : nothing,
  ];
}

/** @param {Tool} tool @param {FleetTool | undefined} live */
function tiles(tool, live) {
  const { wearMm, remainingSeconds: left } = tool;
  return html`<dl class="card tiles">
    ${wearMm === null
      ? tile('Wear', '–', tool.trend === null ? 'no estimate yet' : `signal ${tool.trend.toFixed(2)} × its first level`, 'wear-now')
      : tile('Wear', length(wearMm), `${figure(tool.wearLowMm)} to ${figure(tool.wearHighMm)} · ${percent(wearMm / tool.limitMm)} of the limit`, 'wear-now')}
    ${live ? tile(isDue(live) ? 'Change' : 'Change in', timeLeft(live), live.changeInSeconds ? [partsLeft(live), 'at the present pace'].filter(Boolean).join(' · ') : partsLeft(live)) : nothing}
    ${tile('Cutting left to the limit', left === null ? '–' : minutes(left), left === null ? '' : `${minutes(tool.remainingLowSeconds ?? 0)} to ${minutes(tool.remainingHighSeconds ?? 0)}`)}
    ${tile('Cut so far', minutes(tool.cuttingSeconds), `since ${dateTime(tool.mountedAt)}`, 'cut')}
  </dl>`;
}

/** @param {Tool} tool @param {Measurement[]} readings */
function measurements(tool, readings) {
  const latestFirst = [...readings].sort((a, b) => Date.parse(b.measuredAt) - Date.parse(a.measuredAt));
  /** @param {Measurement} one */
  const row = (one) => html`<tr class=${one.status === 'WITHDRAWN' ? 'muted' : ''}>
    <td>${dateTime(one.measuredAt)}</td>
    <td class="nowrap">${one.status === 'WITHDRAWN' ? html`<s>${length(one.wearMm)}</s>` : html`<strong>${length(one.wearMm)}</strong>`}</td>
    <td>${one.status === 'DOUBTED' ? badge('notice', 'Doubted') : inWords(one.status)}</td>
    <td class="end">${may('OPERATOR') && one.status !== 'WITHDRAWN' ? html`<button @click=${() => withdraw(tool, one)}>Withdraw</button>` : nothing}</td>
  </tr>`;
  return html`<section id="measurements" class="card stack">
    <h2>Measurements</h2>
    ${readings.length ? table(count(readings.length, 'measurement'), ['Taken', 'Wear', 'Status', ''], repeat(latestFirst, (one) => one.id, row)) : html`<p class="muted">This edge has not been measured.</p>`}
  </section>`;
}

/** @param {Awaited<ReturnType<typeof load>>} data */
function show({ tool, machine, history, readings, alerts, panels, type, profile, earlier }) {
  entitle(`${tool.machine} · ${tool.station}`);
  const marks = [...alerts].reverse().map((alert) => ({
    cuttingSeconds: (history.find((point) => Date.parse(point.time) >= Date.parse(alert.raisedAt)) ?? tool).cuttingSeconds,
    label: alertWords(alert.kind),
    tone: `--${alertTone(alert.kind).replace('broken', 'change')}`,
  }));
  const about = [tool.toolType, type?.description, `edge ${tool.edge}${type ? ` of ${type.edges}` : ''}`, tool.material];
  const forecast = tool.status === 'RETIRED' || tool.state === 'BROKEN' ? null : tool;
  return html`
    <div class="row spread">
      <div>
        <div class="row"><h1><a href=${path`/machines/${tool.machine}`}>${tool.machine}</a> · ${tool.station}</h1>${tool.status === 'RETIRED' ? badge('calm', 'Retired') : stateBadge(tool.state)}${simulatedTag(tool.simulated)}</div>
        <p class="muted">${about.filter(Boolean).join(' · ')}</p>
      </div>
      ${actions(tool, type)}
    </div>
    ${callouts(tool, machine)}
    ${tiles(tool, machine.tools.find((one) => one.id === tool.id))}
    <section id="chart" class="card stack">${chart.show({ points: history, limitMm: tool.limitMm, forecast, readings, marks, earlier })}</section>
    ${panels.map((panel) => panel())}
    <div class="columns">
      <div class="stack">
        ${why(tool, profile, history, readings)}
        <section class="card stack"><h2>Alerts</h2>${alerts.length ? alertList(alerts, false) : html`<p class="muted">This edge has raised none.</p>`}</section>
      </div>
      ${measurements(tool, readings)}
    </div>
    <p class="screen-only"><a href="/api/v1/tools/${tool.id}/history.csv" download>Download this life as CSV</a></p>`;
}

run(load, show);
