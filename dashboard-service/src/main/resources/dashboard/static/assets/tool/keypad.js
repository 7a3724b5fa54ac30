import { html } from '../shared/lit.js';
import { unit } from '../shared/units.js';

const ERASE = '⌫';

/** @param {MouseEvent} event @param {string} key */
function press(event, key) {
  const field = /** @type {HTMLInputElement} */ (/** @type {HTMLButtonElement} */ (event.target).form?.elements.namedItem('wear'));
  field.value = key === ERASE ? field.value.slice(0, -1) : field.value + key;
}

/** A field with keys large enough for gloves. The tablet's own keyboard stays shut, and a real one works. */
export function keypad() {
  return html`
    <label>Flank wear VB, ${unit()} <input id="wear" name="wear" inputmode="none" autocomplete="off" required autofocus></label>
    <div class="keypad">
      ${[...'789456123.0', ERASE].map((key) => html`<button type="button" tabindex="-1" aria-label=${key === ERASE ? 'Erase' : key}
        @click=${(/** @type {MouseEvent} */ event) => press(event, key)}>${key}</button>`)}
    </div>`;
}
