/** @import { Tool } from './api.js' */
import { now } from './api.js';

/** A machine that has not cut for this long may be idle or cut off; either way its numbers are not live. */
const STALE_SECONDS = 300;

export const STATES = {
  UNCALIBRATED: '○ Uncalibrated',
  OK: 'OK',
  WARNING: '▲ Warning',
  CHANGE: '■ Change',
  BROKEN: '✕ Broken',
};

/** @param {number | null} value */
export function mm(value) {
  return value === null ? '–' : `${value.toFixed(3)} mm`;
}

/** @param {number | null} seconds */
export function duration(seconds) {
  if (seconds === null) return '–';
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  if (seconds < 597) return `${(seconds / 60).toFixed(1)} min`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86400)} days`;
}

/**
 * @param {number} number rounded down, since half a part is no part
 * @param {string} noun
 */
export function count(number, noun) {
  return `${Math.floor(number)} ${noun}${Math.floor(number) === 1 ? '' : 's'}`;
}

/** @param {string} time */
export function dateTime(time) {
  return new Date(time).toLocaleString([], { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit' });
}

/**
 * @param {Tool[]} tools
 * @returns {{stale: boolean, text: string}}
 */
export function activity(tools) {
  const last = Math.max(...tools.map((tool) => (tool.lastCutAt ? Date.parse(tool.lastCutAt) : 0)));
  const seconds = (now() - last) / 1000;
  if (last === 0) return { stale: false, text: 'no cut yet' };
  if (seconds >= STALE_SECONDS) return { stale: true, text: `stale: no cut for ${duration(seconds)}` };
  return { stale: false, text: seconds < 30 ? 'cutting' : `last cut ${duration(seconds)} ago` };
}
