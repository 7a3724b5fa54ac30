/** @import { Lines, Photo, Size, Spot } from './types.js' */
import { html, nothing, svg } from '../shared/lit.js';
import { stylesheet } from '../shared/panels.js';

stylesheet('/assets/photos/photos.css');

/** @param {Photo} photo @param {'thumbnail' | 'preview' | 'original' | 'mask'} which */
export const imageOf = (photo, which) => `/api/v1/photos/${photo.id}/${which}`;

/** @param {Spot} from @param {Spot} to */
export const distance = (from, to) => Math.hypot(to.x - from.x, to.y - from.y);

/**
 * The unit vector from the edge into the tool.
 * @param {Lines} lines
 * @returns {Spot}
 */
export function inward({ from, to }) {
  const length = distance(from, to);
  return { x: (from.y - to.y) / length, y: (to.x - from.x) / length };
}

/**
 * @param {Lines} lines
 * @param {number} share of the way along the edge
 * @param {number} depth pixels into the tool
 * @returns {Spot}
 */
export function spotAt(lines, share, depth) {
  const { from, to } = lines;
  const { x, y } = inward(lines);
  return { x: from.x + share * (to.x - from.x) + depth * x, y: from.y + share * (to.y - from.y) + depth * y };
}

/** A line with a dark rim, which shows on any photo. @param {Spot} from @param {Spot} to @param {string} kind */
export function stroke(from, to, kind) {
  return ['rim', 'core'].map((layer) => svg`<line class="${layer} ${kind}" x1=${from.x} y1=${from.y} x2=${to.x} y2=${to.y}></line>`);
}

/** @param {Lines | null} lines @param {Spot[][]} land */
export function marks(lines, land) {
  /** @type {(at: Lines, depth: number, kind: string) => unknown} */
  const parallel = (at, depth, kind) => stroke(spotAt(at, -0.04, depth), spotAt(at, 1.04, depth), kind);
  return [
    land.map((patch) => svg`<polygon class="land" points=${patch.map(({ x, y }) => `${x},${y}`).join(' ')}></polygon>`),
    lines ? [parallel(lines, lines.maxPixels, 'max'), parallel(lines, lines.meanPixels, 'mean'), parallel(lines, 0, 'edge')] : nothing,
  ];
}

/**
 * A photo with something drawn on it, in its own pixels.
 * @param {Size} size
 * @param {string} source
 * @param {string} label empty where words beside it say it all
 * @param {unknown} drawn
 */
export function picture({ widthPixels: width, heightPixels: height }, source, label, drawn) {
  return html`<span class="picture" .style=${`aspect-ratio: ${width} / ${height}`}>
    <img src=${source} alt=${label} loading="lazy" draggable="false">
    <svg viewBox="0 0 ${width} ${height}" aria-hidden="true">${drawn}</svg>
  </span>`;
}

export function legend() {
  /** @type {(drawn: unknown, text: string) => unknown} */
  const entry = (drawn, text) => html`<li><svg viewBox="0 0 36 16" aria-hidden="true">${drawn}</svg>${text}</li>`;
  const line = (/** @type {string} */ kind) => stroke({ x: 3, y: 8 }, { x: 33, y: 8 }, kind);
  return html`<ul class="photo-key">
    ${entry(line('edge'), 'Unworn edge')}${entry(line('mean'), 'VB')}${entry(line('max'), 'VBmax')}
    ${entry(svg`<rect class="land" x="4" y="3" width="28" height="10"></rect>`, 'Land that was found')}
  </ul>`;
}
