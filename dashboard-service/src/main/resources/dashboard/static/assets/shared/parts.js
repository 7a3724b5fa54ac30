// Small pieces that every page is made of.
import { html, nothing } from './lit.js';

/**
 * A word with a shape of its own, so that colour is never the only sign.
 * @param {'calm' | 'unknown' | 'notice' | 'warning' | 'change' | 'broken'} tone
 * @param {string} text
 */
export function badge(tone, text) {
  return html`<span class="badge" data-tone=${tone}>${text}</span>`;
}

/** @param {boolean} simulated */
export function simulatedTag(simulated) {
  return simulated ? html`<span class="tag">simulated</span>` : nothing;
}

/**
 * @param {string} label
 * @param {unknown} value
 * @param {unknown} [detail]
 * @param {string} [id]
 */
export function tile(label, value, detail = '', id) {
  return html`<div class="tile"><dt>${label}</dt><dd id=${id ?? nothing} class="value">${value}</dd><dd class="muted">${detail}</dd></div>`;
}

/**
 * What stands in the place of something that is empty or missing.
 * @param {string} title
 * @param {unknown} text
 * @param {boolean} [alone] it is all that the page shows
 */
export function notice(title, text, alone = false) {
  return html`<div class="notice card">${alone ? html`<h1>${title}</h1>` : html`<h2>${title}</h2>`}<p>${text}</p></div>`;
}

/**
 * Buttons of which one is pressed.
 * @param {string} label
 * @param {Record<string, unknown>} options
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function choice(label, options, chosen, choose) {
  return html`<div class="choice" role="group" aria-label=${label}>
    ${Object.entries(options).map(([value, text]) => html`<button type="button" aria-pressed=${value === chosen} @click=${() => choose(value)}>${text}</button>`)}
  </div>`;
}

/**
 * @param {string[][]} options each a value and its text
 * @param {string} [chosen]
 */
export function options(options, chosen = '') {
  return options.map(([value, text = value]) => html`<option value=${value} ?selected=${value === chosen}>${text}</option>`);
}

/**
 * @param {string} label
 * @param {string[][]} choices
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function menu(label, choices, chosen, choose) {
  return html`<select aria-label=${label} @change=${(/** @type {Event} */ event) => choose(valueOf(event))}>${options(choices, chosen)}</select>`;
}

/** @param {Event} event of a field */
export function valueOf(event) {
  return /** @type {HTMLInputElement} */ (event.target).value;
}

/**
 * A table that scrolls sideways where it must. An empty heading is that of a column of buttons, and on a phone the rows of such a
 * table are stacked, so that the buttons stay in sight.
 * @param {string} label
 * @param {string[]} headings
 * @param {unknown} rows
 */
export function table(label, headings, rows) {
  const labels = headings.map((text, i) => `--heading-${i + 1}:${JSON.stringify(text)}`).join(';');
  return html`<div class="scroll" role="region" aria-label=${label} tabindex="0"><table class=${headings.includes('') ? 'stacks' : ''} .style=${labels}>
    <thead><tr>${headings.map((text) => html`<th scope="col">${text || html`<span class="unseen">Actions</span>`}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table></div>`;
}
