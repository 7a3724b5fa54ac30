/** @import { Alert, Machine, Tool } from '../shared/types.js' */
/** @import { Signal } from './signal.js' */
import { Refusal, call, path, query } from '../shared/api.js';
import { ask } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { refresh } from '../shared/page.js';
import { stylesheet } from '../shared/panels.js';
import { badge, menu, simulatedTag, tile } from '../shared/parts.js';
import { may } from '../shared/session.js';
import { alertTone, alertWords } from '../shared/tools.js';
import { dateTime } from '../shared/words.js';
import { signalAround } from './signal.js';

/**
 * @typedef {{
 *   id: string, toolId: string, station: string, kind: string, message: string, raisedAt: string, delaySeconds: number,
 *   channel: string, share: number | null, frequencyHz: number | null, spindleRpm: number | null, betterRpm: number | null,
 *   stopRequested: boolean, hasSignal: boolean, simulated: boolean
 * }} Alarm
 */

const LISTED = 20;
const TO_THE_SECOND = new Intl.DateTimeFormat([], { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit', second: '2-digit' });

/** Empty while the newest is followed. */
let chosenId = '';
/** A signal never changes, and is large. @type {{id: string, signal: Signal | null}} */
let kept = { id: '', signal: null };

stylesheet('/assets/process/process.css');

/** @param {Machine} machine */
export const alarmsOfMachine = (machine) => load({ machine: machine.id });

/** @param {Tool} tool */
export const alarmsOfTool = (tool) => load({ tool: tool.id });

/** @param {{machine?: string, tool?: string}} filter */
async function load(filter) {
  /** @type {Alarm[]} */
  const alarms = (await call(`/alarms${query({ ...filter, limit: LISTED })}`)).items;
  const alarm = alarms.find((one) => one.id === chosenId) ?? alarms[0];
  if (!alarm) return () => nothing;
  if (alarm.hasSignal && kept.id !== alarm.id) {
    kept = { id: alarm.id, signal: await call(path`/alarms/${alarm.id}/signal`).catch(unlessGone) };
  }
  /** @type {Alert[]} */
  const alerts = (await call(path`/alerts?tool=${alarm.toolId}`)).items;
  // Repeats of an alarm share the alert that the first one opened.
  const open = alerts.find((alert) => alert.kind === alarm.kind && alert.status !== 'CLEARED' && Date.parse(alert.raisedAt) <= Date.parse(alarm.raisedAt));
  const signal = kept.id === alarm.id ? kept.signal : null;
  return () => show(alarms, alarm, open, signal, !filter.tool);
}

/** @param {unknown} failure */
function unlessGone(failure) {
  if (failure instanceof Refusal && failure.status === 404) return null;
  throw failure;
}

/** @param {Alarm[]} alarms @param {Alarm} alarm @param {Alert | undefined} open @param {Signal | null} signal @param {boolean} withPlace */
function show(alarms, alarm, open, signal, withPlace) {
  /** @param {string} id */
  const choose = (id) => {
    chosenId = id;
    refresh();
  };
  const others = alarms.map((one) => [one.id, `${TO_THE_SECOND.format(new Date(one.raisedAt))} · ${one.station} · ${alertWords(one.kind)}`]);
  return html`<section id="alarm" class="card stack">
    <div class="row spread">
      <div class="row">
        <h2>${alarm === alarms[0] ? 'Latest alarm' : 'Earlier alarm'}</h2>
        ${badge(open ? alertTone(alarm.kind) : 'calm', alertWords(alarm.kind))}
        <span class="muted">${withPlace ? html`<a href="/tools/${alarm.toolId}">${alarm.station}</a> · ` : nothing}${dateTime(alarm.raisedAt)}${open ? '' : ' · cleared'}</span>
        ${simulatedTag(alarm.simulated)}
      </div>
      <div class="row screen-only">
        ${alarms.length > 1 ? menu('Alarm', others, alarm.id, choose) : nothing}
        ${open && may('OPERATOR') ? html`<button @click=${() => dismiss(open)}>Dismiss</button>` : nothing}
      </div>
    </div>
    <p>${alarm.message}</p>
    <dl class="tiles">${facts(alarm)}</dl>
    ${signal ? signalAround(alarm, signal) : html`<p class="muted">No raw signal is kept for this alarm.</p>`}
  </section>`;
}

/** @param {Alarm} alarm */
function facts({ kind, share, frequencyHz, spindleRpm, betterRpm, delaySeconds, stopRequested }) {
  const size = `${Math.round(100 * Math.abs(share ?? 0))}%`;
  return [
    frequencyHz === null ? nothing : tile('Frequency', `${Math.round(frequencyHz)} Hz`),
    share === null ? nothing : kind === 'CHATTER' ? tile('Swing', `±${size}`, 'of the force, when found') : tile('Load', `${share < 0 ? '−' : '+'}${size}`, 'when found'),
    betterRpm === null || spindleRpm === null ? nothing : tile('Better speed', `${Math.round(betterRpm)} rpm`, `in place of ${Math.round(spindleRpm)}`),
    tile('Found after', delaySeconds < 1 ? `${(1000 * delaySeconds).toFixed(delaySeconds < 0.01 ? 1 : 0)} ms` : `${delaySeconds.toFixed(1)} s`),
    tile('Stop output', stopRequested ? 'Set' : 'Not set'),
  ];
}

/** @param {Alert} alert */
function dismiss(alert) {
  ask({
    title: `Dismiss the ${alertWords(alert.kind).toLowerCase()} alarm on ${alert.station}?`,
    body: html`<p>${alert.kind === 'BREAKAGE'
      ? 'Do this only if you have looked, and the edge is whole. It then counts as sound again. If it did break, change it, which clears the alarm.'
      : 'Do this if it was false, or has been dealt with. It opens again if the fault comes back.'}</p>`,
    yes: 'Dismiss',
    act: (_, send) => send(path`/alerts/${alert.id}/dismiss`, 'POST').then(() => 'Dismissed'),
  });
}
