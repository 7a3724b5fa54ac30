import { Refusal } from './api.js';
import { preference } from './preferences.js';

const MM_PER_INCH = 25.4;
const FEET_PER_METRE = 1 / 0.3048;

const inInches = () => preference('units') === 'in';

export const unit = () => (inInches() ? 'in' : 'mm');

/** @param {number} mm */
export const inUnit = (mm) => (inInches() ? mm / MM_PER_INCH : mm);

/**
 * A length without its unit, to a micrometre or a tenth of a thousandth of an inch.
 * @param {number | null} mm
 */
export function figure(mm) {
  return mm === null ? '–' : inUnit(mm).toFixed(inInches() ? 4 : 3);
}

/** @param {number | null} mm */
export function length(mm) {
  return mm === null ? '–' : `${figure(mm)} ${unit()}`;
}

/** @param {number | null} metresPerMinute */
export function speed(metresPerMinute) {
  if (metresPerMinute === null) return '–';
  return inInches() ? `${Math.round(metresPerMinute * FEET_PER_METRE)} ft/min` : `${Math.round(metresPerMinute)} m/min`;
}

/** @param {string} text of the API's, whose lengths are millimetres */
export function converted(text) {
  return inInches() ? text.replace(/(\d+(?:\.\d+)?) mm\b/g, (_, mm) => length(Number(mm))) : text;
}

/**
 * A number as typed, with a point or a comma.
 * @param {FormDataEntryValue | null} typed
 * @returns {number | null} null for an empty field
 */
export function toNumber(typed) {
  const text = String(typed ?? '').trim();
  if (text === '') return null;
  if (!/^(\d+[.,]?\d*|[.,]\d+)$/.test(text)) throw new Refusal(`“${text}” is not a number.`);
  return Number(text.replace(',', '.'));
}

/**
 * @param {FormDataEntryValue | null} typed in the viewer's unit
 * @returns {number | null}
 */
export function toMm(typed) {
  const number = toNumber(typed);
  return number !== null && inInches() ? Math.round(1e6 * number * MM_PER_INCH) / 1e6 : number;
}

/**
 * The same for a field that was filled in beforehand. Left as it was, it gives the old value and not a rounded one.
 * @param {FormDataEntryValue | null} typed
 * @param {number | null} oldMm
 */
export function editedMm(typed, oldMm) {
  return oldMm !== null && typed === figure(oldMm) ? oldMm : toMm(typed);
}
