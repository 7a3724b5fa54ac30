import { call, path } from '../shared/api.js';
import { attempt } from '../shared/dialog.js';
import { html } from '../shared/lit.js';
import { table } from '../shared/parts.js';
import { dateTime } from '../shared/words.js';
import { adminButton, askToDelete, none, section } from './section.js';

/** @typedef {{id: number, topic: string, machine: string, reason: string, notedAt: string, resentAt: string | null}} Letter */

const SHOWN = 100;

/** @param {Letter} letter */
function row({ id, topic, machine, reason, notedAt, resentAt }) {
  const resend = () => attempt(() => call(path`/dead-letters/${id}/resend`, 'POST').then(() => 'Sent again'));
  const discard = () => askToDelete('Discard this record?', 'It leaves this list, and is not used.', 'Yes, discard', path`/dead-letters/${id}`);
  return html`<tr>
    <td><strong>${machine}</strong><p class="muted">${dateTime(notedAt)}</p></td>
    <td class="address">${reason}<p class="muted">${topic}</p></td>
    <td class="end">${resentAt ? html`<span class="muted">Sent again</span>` : adminButton('Send again', resend)} ${adminButton('Discard', discard)}</td>
  </tr>`;
}

export async function letters() {
  /** @type {{items: Letter[], next: string | null}} */
  const { items, next } = await call(`/dead-letters?limit=${SHOWN}`);
  return () => section(
    'Dead letters',
    `Records that could not be used${next ? `: the newest ${SHOWN}` : ''}. Mend the cause, and send them again.`,
    '',
    items.length ? table('Dead letters', ['Machine', 'Reason', ''], items.map(row)) : none('There are none.'),
  );
}
