import { all, call, path } from '../shared/api.js';
import { ask, typed } from '../shared/dialog.js';
import { html } from '../shared/lit.js';
import { badge, table } from '../shared/parts.js';
import { dateTime } from '../shared/words.js';
import { adminButton, askToDelete, none, section, showSecret } from './section.js';

/** @typedef {{status: string, attempts: {at: string, outcome: string}[]}} Delivery */

const EVENTS = ['alert.opened', 'alert.acknowledged', 'alert.cleared', 'tool.mounted', 'tool.unmounted', 'tool.retired', 'tool.state_changed'];

function add() {
  ask({
    title: 'New webhook',
    body: html`
      <label>Address <input name="url" type="url" required placeholder="https://mes.example/flankwatch"></label>
      <fieldset><legend>Events; choose none to get all</legend>
        <div class="pairs">${EVENTS.map((type) => html`<label><input type="checkbox" name="type" value=${type}> ${type}</label>`)}</div>
      </fieldset>`,
    yes: 'Add',
    act: async (form, send) => {
      const made = await send('/webhooks', 'POST', { url: typed(form, 'url'), types: form.getAll('type') });
      showSecret('The signing secret', made.secret);
    },
  });
}

/** @param {Delivery | undefined} delivery */
function outcome(delivery) {
  const last = delivery?.attempts.at(-1);
  if (!delivery || !last) return delivery ? 'Waiting' : 'None yet';
  const well = delivery.status === 'DELIVERED';
  return html`${badge(well ? 'calm' : 'notice', well ? 'Delivered' : delivery.status === 'FAILED' ? 'Failed' : 'Trying again')}<p class="muted">${dateTime(last.at)}: ${last.outcome}</p>`;
}

export async function webhooks() {
  /** @type {{id: string, url: string, types: string[]}[]} */
  const found = await all('/webhooks');
  const latest = await Promise.all(found.map(async ({ id }) => (await call(path`/webhooks/${id}/deliveries?limit=1`)).items[0]));
  /** @type {(hook: typeof found[0], i: number) => unknown} */
  const row = ({ id, url, types }, i) => html`<tr>
    <td class="address"><strong>${url}</strong></td><td>${types.join(', ') || 'All'}</td><td>${outcome(latest[i])}</td>
    <td class="end">${adminButton('Remove', () => askToDelete('Remove this webhook?', `${url} gets no more events.`, 'Yes, remove', path`/webhooks/${id}`))}</td>
  </tr>`;
  return () => section(
    'Webhooks',
    html`Signed events for other systems. Their host must be listed in the setting <code>FLANKWATCH_WEBHOOKS_ALLOWEDHOSTS</code>.`,
    adminButton('Add a webhook', add, 'primary'),
    found.length ? table('Webhooks', ['Address', 'Events', 'Last delivery', ''], found.map(row)) : none('There is none yet.'),
  );
}
