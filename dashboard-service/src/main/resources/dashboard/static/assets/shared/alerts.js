/** @import { Alert } from './types.js' */
import { call, path } from './api.js';
import { attempt } from './dialog.js';
import { html, nothing, repeat } from './lit.js';
import { badge } from './parts.js';
import { may } from './session.js';
import { alertTone, alertWords } from './tools.js';
import { converted } from './units.js';
import { dateTime } from './words.js';

/**
 * @param {Alert[]} alerts
 * @param {boolean} withPlace
 */
export function alertList(alerts, withPlace) {
  return html`<ul class="alerts">${repeat(alerts, (alert) => alert.id, (alert) => row(alert, withPlace))}</ul>`;
}

/**
 * @param {Alert} alert
 * @param {boolean} withPlace
 */
function row(alert, withPlace) {
  const acknowledge = () => attempt(() => call(path`/alerts/${alert.id}/acknowledge`, 'POST').then(() => 'Acknowledged'));
  const facts = [
    dateTime(alert.raisedAt),
    alert.acknowledgedBy && `acknowledged by ${alert.acknowledgedBy}`,
    alert.clearedAt && `cleared ${dateTime(alert.clearedAt)}`,
  ];
  return html`<li>
    <span class="kind">${badge(alert.status === 'CLEARED' ? 'calm' : alertTone(alert.kind), alertWords(alert.kind))}</span>
    <div class="said">
      ${withPlace ? html`<a href="/tools/${alert.toolId}"><strong>${alert.machine} · ${alert.station}</strong></a>` : nothing}
      <p>${converted(alert.message)}</p>
      <p class="muted">${facts.filter(Boolean).join(' · ')}</p>
    </div>
    ${alert.status === 'OPEN' && may('OPERATOR') ? html`<button @click=${acknowledge}>Acknowledge</button>` : nothing}
  </li>`;
}
