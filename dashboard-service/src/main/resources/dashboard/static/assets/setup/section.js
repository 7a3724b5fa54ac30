// What the sections of the set-up have in common.
/** @import { Role } from '../shared/types.js' */
import { ask } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { options } from '../shared/parts.js';
import { may } from '../shared/session.js';

/**
 * @param {string} title
 * @param {unknown} about
 * @param {unknown} action
 * @param {unknown} content
 */
export function section(title, about, action, content) {
  return html`<section class="card stack">
    <div class="row spread"><div class="about"><h2>${title}</h2><p class="muted">${about}</p></div>${action}</div>
    ${content}
  </section>`;
}

/** @param {string} text in the place of an empty table */
export const none = (text) => html`<p class="none muted">${text}</p>`;

/**
 * A button that only an admin sees.
 * @param {string} label
 * @param {() => void} act
 * @param {string} [className]
 */
export function adminButton(label, act, className = '') {
  return may('ADMIN') ? html`<button class=${className} @click=${act}>${label}</button>` : nothing;
}

/** @param {Role} chosen */
export function roleField(chosen) {
  const roles = [['VIEWER', 'Viewer: sees everything'], ['OPERATOR', 'Operator: also measures and changes tools'], ['ADMIN', 'Admin: also sets up']];
  return html`<label>Role <select name="role">${options(roles, chosen)}</select></label>`;
}

/**
 * @param {string} title
 * @param {string} consequence
 * @param {string} yes
 * @param {string} route
 */
export function askToDelete(title, consequence, yes, route) {
  ask({ title, body: html`<p>${consequence}</p>`, yes, act: (_, send) => send(route, 'DELETE').then(() => 'Done') });
}

/**
 * @param {string} title
 * @param {string | null} secret absent from an answer that was repeated
 * @param {unknown} [more]
 */
export function showSecret(title, secret, more) {
  const body = secret
    ? html`<p>Copy it now. It is not shown again.</p><pre id="secret" class="secret">${secret}</pre>${more}`
    : html`<p>It was made, but the answer with its secret was lost. Remove it, and make another.</p>`;
  ask({ title, body, no: 'Close' });
}
