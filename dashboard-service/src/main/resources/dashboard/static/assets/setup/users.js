/** @import { Role } from '../shared/types.js' */
import { Refusal, all, path } from '../shared/api.js';
import { ask, typed } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { table } from '../shared/parts.js';
import { dateTime, inWords } from '../shared/words.js';
import { adminButton, askToDelete, none, roleField, section } from './section.js';

/** @typedef {{name: string, role: Role, revokedAt: string | null}} User */

/** @param {User[]} known @param {User} [user] */
function edit(known, user) {
  const keeps = user && !user.revokedAt;
  ask({
    title: user ? user.name : 'New user',
    body: html`
      ${user ? nothing : html`<label>Name <input name="name" required maxlength="64" autocomplete="off"></label>`}
      ${roleField(user?.role ?? 'OPERATOR')}
      <label>${keeps ? 'New password, or empty to keep it' : 'Password, of 10 characters or more'}
        <input name="password" type="password" minlength="10" autocomplete="new-password" ?required=${!keeps}></label>`,
    yes: 'Save',
    act: async (form, send) => {
      const name = user?.name ?? typed(form, 'name') ?? '';
      if (!user && known.some((other) => other.name === name)) throw new Refusal('There is a user of that name already.');
      await send(path`/users/${name}`, 'PUT', { role: form.get('role'), password: form.get('password') || null });
      return 'Saved';
    },
  });
}

export async function users() {
  /** @type {User[]} */
  const found = await all('/users');
  /** @param {User} user */
  const row = (user) => html`<tr>
    <td><strong>${user.name}</strong></td>
    <td>${user.revokedAt ? `Revoked on ${dateTime(user.revokedAt)}` : inWords(user.role)}</td>
    <td class="end">
      ${adminButton(user.revokedAt ? 'Restore' : 'Edit', () => edit(found, user))}
      ${user.revokedAt ? nothing : adminButton('Revoke', () => askToDelete(`Revoke ${user.name}?`, 'They are signed out everywhere at once.', 'Yes, revoke', path`/users/${user.name}`))}
    </td>
  </tr>`;
  return () => section(
    'Users',
    'People sign in with name and password, for twelve hours at a time.',
    adminButton('Add a user', () => edit(found), 'primary'),
    found.length ? table('Users', ['Name', 'Role', ''], found.map(row)) : none('There is none yet; only keys can sign in.'),
  );
}
