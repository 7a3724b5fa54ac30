/** @import { Lines, Photo, Spot } from './types.js' */
import { ask } from '../shared/dialog.js';
import { html } from '../shared/lit.js';
import { length } from '../shared/units.js';
import { distance, imageOf, inward, legend, marks, picture, spotAt } from './overlay.js';
import { Stage } from './stage.js';

const SHORTEST_EDGE_PIXELS = 10;

/** Lines for a photo on which none were found. @param {Photo} photo @returns {Lines} */
function firstGuess({ widthPixels: width, heightPixels: height }) {
  return { from: { x: 0.2 * width, y: 0.4 * height }, to: { x: 0.8 * width, y: 0.4 * height }, meanPixels: 0.05 * height, maxPixels: 0.08 * height };
}

/** Lets a person drag the edge and the two VB lines. @param {Photo} photo */
export function correct(photo) {
  let lines = photo.lines ?? firstGuess(photo);
  const inLength = (/** @type {number} */ pixels) => length((pixels * photo.umPerPixel) / 1000);

  /** @param {Spot} spot */
  function depthOf({ x, y }) {
    return Math.max(0, (x - lines.from.x) * inward(lines).x + (y - lines.from.y) * inward(lines).y);
  }

  /** @param {'from' | 'to'} end @param {Spot} spot */
  function moveEnd(end, spot) {
    const moved = { ...lines, [end]: stage.within(spot) };
    if (distance(moved.from, moved.to) >= SHORTEST_EDGE_PIXELS) lines = moved;
  }

  function flip() {
    lines = { ...lines, from: lines.to, to: lines.from };
    stage.draw();
  }

  /** @type {Stage} */
  const stage = new Stage(photo, () => ({
    above: html`<output class="readings">VB <strong>${inLength(lines.meanPixels)}</strong> · VBmax <strong>${inLength(lines.maxPixels)}</strong></output>
      <button type="button" @click=${flip}>Other side of the edge</button>`,
    scene: html`${picture(photo, imageOf(photo, 'preview'), 'The edge', marks(lines, photo.land))}
      ${stage.handle('Edge start', lines.from, (spot) => moveEnd('from', spot))}
      ${stage.handle('Edge end', lines.to, (spot) => moveEnd('to', spot))}
      ${stage.handle('VB', spotAt(lines, 0.35, lines.meanPixels), (spot) => (lines = { ...lines, meanPixels: depthOf(spot), maxPixels: Math.max(lines.maxPixels, depthOf(spot)) }))}
      ${stage.handle('VBmax', spotAt(lines, 0.68, lines.maxPixels), (spot) => (lines = { ...lines, maxPixels: depthOf(spot), meanPixels: Math.min(lines.meanPixels, depthOf(spot)) }))}`,
    below: html`${legend()}<p class="muted">Drag the rings, or move one with the arrow keys. VB is what recalibrates the tool.</p>`,
    centre: spotAt(lines, 0.5, lines.meanPixels),
  }));
  stage.draw();
  ask({
    title: 'Correct the lines',
    body: stage.element,
    yes: 'Save the reading',
    act: async (_, send) => `Saved ${length((await send(`/photos/${photo.id}/lines`, 'PUT', lines)).wearMm)}`,
  });
}
