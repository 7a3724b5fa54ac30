/** @import { Alert } from '../shared/types.js' */
import { asked, keep } from '../shared/address.js';
import { alertList } from '../shared/alerts.js';
import { all, call, query } from '../shared/api.js';
import { html, nothing } from '../shared/lit.js';
import { refresh, run } from '../shared/page.js';
import { choice, menu, notice } from '../shared/parts.js';

const AT_ONCE = 100;
const STATUSES = { OPEN: 'Open', ACKNOWLEDGED: 'Acknowledged', CLEARED: 'Cleared', ALL: 'All' };

let limit = AT_ONCE;
/** @type {string[] | undefined} */
let machines;

/** @param {Record<string, string>} values */
function filter(values) {
  keep(values);
  limit = AT_ONCE;
  refresh();
}

/** @returns {Promise<{items: Alert[], next: string | null}>} */
async function load() {
  machines ??= (await all('/machines')).map((machine) => machine.id);
  const status = asked('status', 'OPEN');
  return call(`/alerts${query({ status: status === 'ALL' ? '' : status, machine: asked('machine'), limit })}`);
}

function showOlder() {
  limit += AT_ONCE;
  refresh();
}

/** @param {{items: Alert[], next: string | null}} page */
function show({ items, next }) {
  const status = asked('status', 'OPEN');
  const none = status === 'OPEN' ? 'Nothing is waiting for a person.' : 'No alert fits this filter.';
  return html`
    <h1>Alerts</h1>
    <div class="row">
      ${choice('Status', STATUSES, status, (value) => filter({ status: value }))}
      ${menu('Machine', [['', 'All machines'], ...(machines ?? []).map((id) => [id])], asked('machine'), (machine) => filter({ machine }))}
    </div>
    ${items.length ? html`<div class="card list">${alertList(items, true)}</div>` : notice('No alerts', none)}
    ${next ? html`<button @click=${showOlder}>Show older alerts</button>` : nothing}
    <p class="muted">Acknowledging says that someone has seen an alert. It clears by itself when its cause is gone.</p>`;
}

run(load, show);
