import { all, now, path } from '../shared/api.js';
import { ask, typed } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { table } from '../shared/parts.js';
import { dateTime, inWords } from '../shared/words.js';
import { adminButton, askToDelete, roleField, section, showSecret } from './section.js';

/** @typedef {{id: string, name: string, role: string, createdAt: string, expiresAt: string | null, revokedAt: string | null}} Key */

function add() {
  ask({
    title: 'New key',
    body: html`
      <label>Name of the program or screen <input name="name" required maxlength="64" autocomplete="off"></label>
      ${roleField('VIEWER')}
      <label>Last valid day, or empty for none <input name="until" type="date"></label>`,
    yes: 'Make the key',
    act: async (form, send) => {
      const until = typed(form, 'until');
      const key = await send('/keys', 'POST', { name: typed(form, 'name'), role: form.get('role'), expiresAt: until && new Date(`${until}T23:59:59`).toISOString() });
      const wall = html`<p>A wall screen that opens this link stays signed in:</p><pre class="secret">${location.origin}/sign-in?next=/wall#key=${key.secret}</pre>`;
      showSecret(`The key “${key.name}”`, key.secret, key.role === 'VIEWER' ? wall : nothing);
    },
  });
}

/** @param {Key} key */
function row({ id, name, role, createdAt, expiresAt, revokedAt }) {
  const expired = expiresAt !== null && Date.parse(expiresAt) < now();
  const valid = revokedAt ? `Revoked on ${dateTime(revokedAt)}` : expiresAt ? `${expired ? 'Ended on' : 'Until'} ${dateTime(expiresAt)}` : 'Until revoked';
  const revoke = () => askToDelete(`Revoke “${name}”?`, 'Whatever uses it is locked out at once, and screens that signed in with it too.', 'Yes, revoke', path`/keys/${id}`);
  return html`<tr class=${revokedAt || expired ? 'muted' : ''}>
    <td><strong>${name}</strong></td><td>${inWords(role)}</td><td>${dateTime(createdAt)}</td><td>${valid}</td>
    <td class="end">${revokedAt || expired ? nothing : adminButton('Revoke', revoke)}</td>
  </tr>`;
}

export async function keys() {
  /** @type {Key[]} */
  const found = await all('/keys');
  return () => section('Keys', 'For the MES, the tool crib, cameras and wall screens.', adminButton('Make a key', add, 'primary'), table('API keys', ['Name', 'Role', 'Made', 'Valid', ''], found.map(row)));
}
