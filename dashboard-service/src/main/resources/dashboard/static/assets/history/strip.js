// The lives of one group as dots along a scale that all groups share.
import { html, nothing, svg } from '../shared/lit.js';
import { minutes } from '../shared/words.js';

const TICKS = 5;
/** Spreads the dots evenly over the height, and alike at every drawing. */
const GOLDEN = 0.618034;

/** @param {number[]} seconds @returns {number} the end of the scale, in round minutes */
export function topOf(seconds) {
  const step = seconds.reduce((most, one) => Math.max(most, one), 1) / 60 / TICKS;
  const power = 10 ** Math.floor(Math.log10(step));
  return TICKS * power * ([1, 2, 3, 4, 5, 6, 8].find((round) => round * power >= step) ?? 10);
}

/** @param {number[]} seconds @param {number} top */
export function strip(seconds, top) {
  const sorted = [...seconds].sort((a, b) => a - b);
  /** @param {number} share */
  const quantile = (share) => {
    const at = share * (sorted.length - 1);
    return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
  };
  /** @param {number} value */
  const x = (value) => `${(100 * value) / 60 / top}%`;
  return html`<svg role="img" aria-label="From ${minutes(sorted[0])} to ${minutes(sorted[sorted.length - 1])}">
    ${Array.from({ length: TICKS + 1 }, (_, i) => svg`<line class="rule" x1="${(100 * i) / TICKS}%" x2="${(100 * i) / TICKS}%" y2="100%" />`)}
    ${sorted.length < 4 ? nothing : svg`<rect x=${x(quantile(0.25))} width=${x(quantile(0.75) - quantile(0.25))} y="12%" height="76%" rx="3" />`}
    ${seconds.map((one, i) => svg`<circle cx=${x(one)} cy="${22 + 56 * ((0.5 + i * GOLDEN) % 1)}%" r=${seconds.length > 50 ? 2.5 : 4} />`)}
    <line x1=${x(quantile(0.5))} x2=${x(quantile(0.5))} y1="6%" y2="94%" />
  </svg>`;
}

/** @param {number} top */
export function axisOf(top) {
  return html`<svg class="scale">${Array.from({ length: TICKS + 1 }, (_, i) => svg`<text x="${(100 * i) / TICKS}%" y="16">${Number(((top * i) / TICKS).toPrecision(3))}</text>`)}</svg>`;
}
