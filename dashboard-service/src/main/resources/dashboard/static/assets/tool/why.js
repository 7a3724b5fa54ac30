/** @import { Measurement, Point, Profile, Tool } from '../shared/types.js' */
import { html } from '../shared/lit.js';
import { length } from '../shared/units.js';
import { count, minutes, percent } from '../shared/words.js';

/** @type {Record<string, string>} */
const METHODS = {
  fused: 'weighs cutting time, every usable signal and the measurements together',
  'time-only': 'goes by cutting time and measurements, and uses no signal',
  'method-1': 'separates wear from the force where a cutting condition steps',
  'method-2': 'separates wear from the force where a cutting condition steps',
  'method-3': 'separates wear from the force where a cutting condition steps',
  observer: 'runs a physical model of wear beside the cut, and corrects it by the force',
  'adaptive-observer': 'runs a physical model of wear beside the cut, and fits it to the measurements',
  clearance: 'compares the force components, to tell flank wear from crater wear',
  'feed-current': 'infers the feed force from the current of the feed motor',
  'power-model': 'compares the spindle power with that of a sharp edge',
};

/** @param {Point} point */
const halfWidth = (point) => ((point.wearHighMm ?? 0) - (point.wearLowMm ?? 0)) / 2;

/** @param {Tool} tool @param {Profile | undefined} profile */
function basis(tool, profile) {
  const method = html`The method <strong>${tool.method}</strong>${tool.method in METHODS ? ` ${METHODS[tool.method]}` : ' is used'}.`;
  if (!tool.profile) return html`${method} This edge has no profile, so only its own measurements give it a scale.`;
  const lives = profile?.lives ? `, learnt from ${count(profile.lives, 'life', 'lives')}` : '';
  const error = profile?.errorMm ? ` On lives that it had not seen, it was off by ${length(profile.errorMm)} on average.` : '';
  return html`${method} It uses the profile <a href="/setup/profiles">“${tool.profile}”, version ${tool.profileVersion}</a>${lives}.${error}`;
}

/** @param {Tool} tool @param {Point[]} history @param {Measurement[]} readings */
function interval(tool, history, readings) {
  if (tool.wearMm === null) {
    return tool.profile
      ? 'There is no wear figure until this edge has cut.'
      : 'There is no wear figure yet. Two measurements, some cutting apart, will give one; so will a profile.';
  }
  const holds = `Nine times in ten the true wear lies within ${length(halfWidth(tool))} of the estimate.`;
  const applied = readings.filter((one) => one.status === 'APPLIED');
  if (applied.length === 0) return `${holds} This edge has not been measured, so that is set by how much such edges differ. A measurement would narrow it.`;
  const last = Math.max(...applied.map((one) => one.cuttingSeconds ?? 0));
  const after = history.find((point) => point.cuttingSeconds > last && point.wearMm !== null);
  const rests = `${holds} That rests on ${count(applied.length, 'measurement')}`;
  if (!after || tool.cuttingSeconds - last < 10) return `${rests}, and the edge has hardly cut since the last.`;
  const grown = halfWidth(tool) > 1.2 * halfWidth(after) ? ` It was ${length(halfWidth(after))} then, and has widened since.` : '';
  return `${rests}, the last ${minutes(tool.cuttingSeconds - last)} of cutting ago.${grown}`;
}

/** @param {Tool} tool @param {Profile | undefined} profile @param {Point[]} history @param {Measurement[]} readings */
export function why(tool, profile, history, readings) {
  return html`<section id="why" class="card stack">
    <h2>Why this estimate</h2>
    <p>${basis(tool, profile)}</p>
    <p>${interval(tool, history, readings)}</p>
    <p>A change is called when the risk of passing ${length(tool.limitMm)} within one more part is over ${percent(tool.risk)}. That comes before the best guess of the limit, and the wider the interval, the earlier.</p>
  </section>`;
}
