/** @import { Size } from './types.js' */
import { call } from '../shared/api.js';
import { ask } from '../shared/dialog.js';
import { html } from '../shared/lit.js';
import { toMm, unit } from '../shared/units.js';
import { distance, picture, stroke } from './overlay.js';
import { Stage } from './stage.js';

/**
 * Lets a person mark a known length on a photo of a rule.
 * @param {File} file
 * @param {(scale: object) => Promise<string>} save takes the camera's settings that state the scale
 */
export async function askRule(file, save) {
  /** @type {Size & {jpegBase64: string}} */
  const photo = await call('/photos/previews', 'POST', file);
  const { widthPixels: width, heightPixels: height } = photo;
  const source = URL.createObjectURL(new Blob([Uint8Array.from(atob(photo.jpegBase64), (byte) => byte.charCodeAt(0))], { type: 'image/jpeg' }));
  const ends = { from: { x: width / 4, y: height / 2 }, to: { x: (3 * width) / 4, y: height / 2 } };
  let lastMoved = ends.from;

  /** @param {string} label @param {'from' | 'to'} end @returns {unknown} */
  const mark = (label, end) => stage.handle(label, ends[end], (spot) => (lastMoved = ends[end] = stage.within(spot)));

  const stage = new Stage(photo, () => ({
    above: html`<output class="readings"><strong>${distance(ends.from, ends.to).toFixed(1)}</strong> pixels apart</output>`,
    scene: html`${picture(photo, source, 'The rule', stroke(ends.from, ends.to, 'mean'))}${mark('First mark', 'from')}${mark('Second mark', 'to')}`,
    below: html`<p class="muted">Put the rings on two marks that are far apart. The rule must lie where the flank will, at the same zoom.</p>`,
    centre: lastMoved,
  }));
  stage.draw();
  ask({
    title: 'Scale from a rule',
    body: html`${stage.element}<label>Distance between the marks, ${unit()} <input name="length" inputmode="decimal" required></label>`,
    yes: 'Set the scale',
    act: (form) => save({ rule: { ...ends, lengthMm: toMm(form.get('length')) }, sidePixels: Math.max(width, height) }),
  });
}
