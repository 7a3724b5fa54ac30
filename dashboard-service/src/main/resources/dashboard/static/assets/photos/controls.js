/** @import { Camera } from './types.js' */
import { html, nothing } from '../shared/lit.js';

export const PHOTO_TYPES = 'image/png,image/jpeg,image/bmp,image/tiff';

/**
 * A button that asks for a file.
 * @param {string} label
 * @param {(file: File) => void} take
 * @param {{accept?: string, capture?: boolean, busy?: boolean, className?: string}} [how] capture opens a tablet's camera
 */
export function fileButton(label, take, { accept, capture = false, busy = false, className = '' } = {}) {
  /** @param {Event} event */
  function chosen(event) {
    const input = /** @type {HTMLInputElement} */ (event.target);
    const file = input.files?.[0];
    // The same file can then be chosen again.
    input.value = '';
    if (file) take(file);
  }
  return html`<label class="button file ${className}">${label}
    <input type="file" class="unseen" accept=${accept ?? nothing} capture=${capture ? 'environment' : nothing} ?disabled=${busy} @change=${chosen}>
  </label>`;
}

/** How its teaching is going, if there is anything to say. @param {Camera} camera */
export function teachingState({ id, progress, teachingFault }) {
  if (progress !== null) return html`<p class="row teaching">Teaching ${id} <progress aria-label="Teaching ${id}" value=${progress}></progress></p>`;
  return teachingFault ? html`<p class="error">${id} could not be taught: ${teachingFault}.</p>` : nothing;
}
