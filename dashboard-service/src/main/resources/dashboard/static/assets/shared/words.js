import { now } from './api.js';

const DAY_AND_TIME = new Intl.DateTimeFormat([], { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
const DAY_AND_YEAR = new Intl.DateTimeFormat([], { year: 'numeric', month: 'short', day: 'numeric' });
const TIME = new Intl.DateTimeFormat([], { hour: 'numeric', minute: '2-digit' });
const HALF_YEAR_MS = 182 * 86_400_000;
/** @type {Record<string, string>} */
const UNITS = { n: 'N', a: 'A', w: 'W', kw: 'kW', pct: '%', percent: '%' };

/** Puts T2 before T10. */
export const byName = new Intl.Collator([], { numeric: true }).compare;

/** @param {number | null} seconds */
export function duration(seconds) {
  if (seconds === null) return '–';
  if (seconds < 59.5) return `${Math.max(0, Math.round(seconds))} s`;
  if (seconds < 7170) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86_400)} days`;
}

/** @param {number} seconds of cutting, which shops count in minutes */
export function minutes(seconds) {
  return `${(seconds / 60).toFixed(seconds < 5997 ? 1 : 0)} min`;
}

/** @param {string} time */
export function since(time) {
  return duration((now() - Date.parse(time)) / 1000);
}

/**
 * @param {number} number rounded down, since half a part is no part
 * @param {string} one
 * @param {string} [many]
 */
export function count(number, one, many = `${one}s`) {
  return `${Math.floor(number).toLocaleString('en')} ${Math.floor(number) === 1 ? one : many}`;
}

/** @param {number | null} share */
export function percent(share) {
  return share === null ? '–' : `${share < 0.01 ? Number((100 * share).toPrecision(1)) : Math.round(100 * share)}%`;
}

/** @param {string | number} time shown in the viewer's zone */
export function dateTime(time) {
  const date = new Date(time);
  return (Math.abs(now() - date.getTime()) > HALF_YEAR_MS ? DAY_AND_YEAR : DAY_AND_TIME).format(date);
}

/** @param {string | number} time */
export function clockTime(time) {
  return TIME.format(new Date(time));
}

/** @param {string} name such as JOB_ENDED */
export function inWords(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).toLowerCase().replaceAll('_', ' ');
}

/** @param {string} channel such as force_cutting_n */
export function nameOf(channel) {
  const [, name, ending] = /^(.*)_([a-z]+)$/.exec(channel) ?? [];
  return ending && Object.hasOwn(UNITS, ending) ? { name: inWords(name), unit: UNITS[ending] } : { name: inWords(channel), unit: '' };
}
