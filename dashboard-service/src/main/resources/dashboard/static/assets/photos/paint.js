/** @import { Camera, Photo, Spot } from './types.js' */
import { call, path } from '../shared/api.js';
import { ask } from '../shared/dialog.js';
import { html, nothing, svg } from '../shared/lit.js';
import { choice } from '../shared/parts.js';
import { Mask } from './mask.js';
import { imageOf, picture, spotAt } from './overlay.js';
import { ARROWS, Stage } from './stage.js';

/** @type {Record<string, number>} widths, as shares of the photo's longest side */
const BRUSHES = { Fine: 0.005, Medium: 0.016, Broad: 0.05 };

/** Lets a person paint the land, and teaches the camera with it. @param {Photo} photo @param {Camera} camera */
export async function paint(photo, camera) {
  const mask = await Mask.of(photo);
  const chosen = { tool: 'Paint', brush: 'Medium' };
  let at = photo.lines ? spotAt(photo.lines, 0.5, photo.lines.meanPixels) : { x: photo.widthPixels / 2, y: photo.heightPixels / 2 };
  const width = () => BRUSHES[chosen.brush] * Math.max(photo.widthPixels, photo.heightPixels);

  /** @param {Spot} to @param {boolean} touches */
  function go(to, touches) {
    if (touches && chosen.tool !== 'Move') mask.stroke(at, to, width(), chosen.tool === 'Erase');
    at = to;
    stage.draw();
  }

  /** @param {PointerEvent} event */
  function touch(event) {
    mask.canvas.setPointerCapture(event.pointerId);
    mask.remember();
    at = stage.spotOf(event);
    go(at, true);
  }

  /** @param {KeyboardEvent} event */
  function press(event) {
    const arrow = event.key === ' ' ? { x: 0, y: 0 } : ARROWS[event.key];
    if (event.key === ' ' || event.key === 'Shift') mask.remember();
    if (!arrow) return;
    event.preventDefault();
    go(stage.within({ x: at.x + (arrow.x * width()) / 2, y: at.y + (arrow.y * width()) / 2 }), event.shiftKey || event.key === ' ');
  }

  /** @param {'tool' | 'brush'} what @param {string} label @param {string[]} words */
  const pick = (what, label, words) =>
    choice(label, Object.fromEntries(words.map((word) => [word, word])), chosen[what], (word) => {
      chosen[what] = word;
      mask.canvas.dataset.tool = chosen.tool;
      stage.draw();
    });

  const stage = new Stage(photo, () => ({
    above: html`${pick('tool', 'Tool', ['Paint', 'Erase', 'Move'])}${pick('brush', 'Brush', Object.keys(BRUSHES))}
      <span class="row"><button type="button" @click=${() => mask.undo()}>Undo</button><button type="button" @click=${() => mask.clear()}>Clear</button></span>`,
    scene: html`${picture(photo, imageOf(photo, 'preview'), 'The edge', ['rim', 'core'].map((layer) => svg`<circle class=${layer} cx=${at.x} cy=${at.y} r=${width() / 2}></circle>`))}${mask.canvas}`,
    below: html`<p class="muted">Cover the whole wear land and nothing else; on a new edge, nothing. Arrow keys move the brush, and with Shift they paint. This photo’s reading does not change.</p>
      ${camera.fromFile ? html`<p class="muted">${camera.id} was taught from a file, and stays so. The mask is kept for later.</p>` : nothing}`,
    centre: at,
  }));
  Object.assign(mask.canvas, { tabIndex: 0, role: 'application', ariaLabel: 'The mask', onpointerdown: touch, onkeydown: press });
  mask.canvas.onpointermove = (event) => go(stage.spotOf(event), mask.canvas.hasPointerCapture(event.pointerId));
  stage.draw();
  ask({
    title: `Paint the land for ${camera.id}`,
    body: stage.element,
    yes: camera.fromFile ? 'Save the mask' : 'Save and teach',
    act: async () => {
      await call(`/photos/${photo.id}/mask`, 'PUT', await mask.file());
      if (camera.fromFile) return 'Saved';
      await call(path`/cameras/${camera.id}/teaching`, 'POST');
      return `Saved. ${camera.id} is being taught.`;
    },
  });
}
