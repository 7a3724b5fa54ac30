// How a mounted tool and its machine are put in words and pictures, alike on every page.
/** @import { FleetTool, Machine, State } from './types.js' */
import { now } from './api.js';
import { html, nothing } from './lit.js';
import { badge } from './parts.js';
import { figure, length } from './units.js';
import { count, duration, inWords, since } from './words.js';

/** @type {Record<State, Parameters<typeof badge>[0]>} */
export const TONES = { UNCALIBRATED: 'unknown', OK: 'calm', WARNING: 'warning', CHANGE: 'change', BROKEN: 'broken' };

/** @type {Record<string, string>} */
const ALERT_WORDS = { MEASUREMENT_DOUBTED: 'Reading doubted', NEW_EDGE_SUSPECTED: 'New edge?', WEAR_ACCELERATING: 'Wearing fast' };

/** The limit's place on a gauge, which leaves room to show an overrun. */
const LIMIT_AT = 88;
const JUST_MEASURED_MS = 60_000;

/** @param {State} state */
export function stateBadge(state) {
  return badge(TONES[state], state === 'OK' ? state : inWords(state));
}

/** @type {Record<string, Parameters<typeof badge>[0]>} */
const ALERT_TONES = { WARNING: 'warning', CHANGE: 'change', BROKEN: 'broken', BREAKAGE: 'broken', COLLISION: 'broken', MISSING_TOOL: 'broken', CHIPPING: 'warning', CHATTER: 'warning' };

/** @param {string} kind */
export function alertTone(kind) {
  return ALERT_TONES[kind] ?? 'notice';
}

/** @param {string} kind */
export function alertWords(kind) {
  return ALERT_WORDS[kind] ?? inWords(kind);
}

/**
 * @param {FleetTool} tool
 * @returns {string[]} the kinds of alert that it needs a person for, beside its state
 */
export function remarks(tool) {
  return tool.alerts.filter((kind) => !(kind in TONES || kind === 'BREAKAGE' || kind === 'WEAR_ACCELERATING'));
}

/** @param {{state: State}} tool */
export function isDue(tool) {
  return tool.state === 'CHANGE' || tool.state === 'BROKEN';
}

/** @param {FleetTool} tool */
export function timeLeft(tool) {
  if (isDue(tool)) return 'now';
  const seconds = tool.changeInSeconds ?? tool.changeInCuttingSeconds;
  if (seconds === null) return '–';
  return `${seconds < 60 ? '< 1 min' : duration(seconds)}${tool.changeInSeconds === null ? ' of cut' : ''}`;
}

/** @param {FleetTool} tool */
export function partsLeft(tool) {
  if (tool.changeInParts === null || isDue(tool)) return '';
  return tool.changeInParts < 1 ? 'last part' : count(tool.changeInParts, 'part');
}

/** @param {FleetTool} tool */
export function wearText(tool) {
  if (tool.wearMm !== null) return `${figure(tool.wearMm)} of ${length(tool.limitMm)}`;
  return tool.trend === null ? 'no estimate yet' : `signal ${tool.trend.toFixed(2)} × its first level`;
}

/** @param {Pick<FleetTool, 'state' | 'wearMm' | 'wearLowMm' | 'wearHighMm' | 'limitMm'>} tool */
export function gauge(tool) {
  /** @param {number | null} mm */
  const at = (mm) => `${Math.min(100, (LIMIT_AT * (mm ?? 0)) / tool.limitMm).toFixed(1)}%`;
  return html`<span class="gauge" data-tone=${TONES[tool.state]} aria-hidden="true"
    .style=${`--wear:${at(tool.wearMm)};--high:${at(tool.wearHighMm)};--limit:${LIMIT_AT}%`}></span>`;
}

/** @param {Machine} machine */
export function activity(machine) {
  if (machine.activity === 'SILENT') return badge('notice', machine.liveAt ? `Silent for ${since(machine.liveAt)}` : 'Silent');
  if (machine.trouble) return badge('notice', 'Source lost');
  return html`<span class="activity" data-activity=${machine.activity}>${machine.activity === 'NEVER_SEEN' ? 'Not connected yet' : inWords(machine.activity)}</span>`;
}

/** @param {FleetTool} tool */
function hint(tool) {
  if (tool.measuredAt && now() - Date.parse(tool.measuredAt) < JUST_MEASURED_MS) return ' · recalibrated';
  return tool.measureNow && !isDue(tool) ? ' · measure it' : '';
}

/** @param {FleetTool} tool */
export function toolRow(tool) {
  const asks = remarks(tool);
  return html`<a class="tool" href="/tools/${tool.id}" data-tone=${TONES[tool.state]}>
    <span class="what">
      <strong>${tool.station}</strong>
      ${tool.state === 'OK' ? nothing : stateBadge(tool.state)}
      ${asks.length ? badge(alertTone(asks[0]), alertWords(asks[0])) : html`<span class="muted clip">${tool.toolType}</span>`}
    </span>
    <strong class="left">${timeLeft(tool)}</strong>
    ${gauge(tool)}
    <span class="muted clip">${wearText(tool)}${hint(tool)}</span>
    <span class="muted left">${partsLeft(tool)}</span>
  </a>`;
}
