/** @import { Machine } from '../shared/types.js' */
/** @import { Edge } from '../fleet/urgency.js' */
import { inView, searched } from '../fleet/filters.js';
import { hasTrouble, queue } from '../fleet/urgency.js';
import { asked } from '../shared/address.js';
import { all, now } from '../shared/api.js';
import { html, nothing, repeat } from '../shared/lit.js';
import { run } from '../shared/page.js';
import { badge, notice, simulatedTag } from '../shared/parts.js';
import { TONES, alertTone, alertWords, gauge, isDue, partsLeft, remarks, stateBadge, timeLeft } from '../shared/tools.js';
import { clockTime, count, since } from '../shared/words.js';

const ROWS = 6;
const MOST_NAMED = 3;

/** Keeps the screen from going to sleep, where the browser allows it. */
function stayAwake() {
  if (!document.hidden) navigator.wakeLock?.request().catch(() => {});
}

/** @param {Edge} edge */
function row({ machine, tool }) {
  return html`<li data-tone=${TONES[tool.state]} class=${machine.activity === 'SILENT' ? 'stale' : ''}>
    <strong class="clip">${machine.id} · ${tool.station}</strong>
    <span>${tool.state === 'OK' ? nothing : stateBadge(tool.state)}</span>
    ${gauge(tool)}
    <span class="parts">${machine.activity === 'SILENT' ? 'silent' : partsLeft(tool)}</span>
    <strong class="when">${timeLeft(tool)}</strong>
  </li>`;
}

/**
 * @param {Machine[]} machines
 * @param {Edge[]} unseen those below the last row
 */
function footer(machines, unseen) {
  const asks = [
    ...machines.flatMap((machine) => machine.tools.flatMap((tool) => remarks(tool).map((kind) => badge(alertTone(kind), `${machine.id}: ${alertWords(kind).toLowerCase()}`)))),
    ...machines.filter(hasTrouble).map(({ id, activity, liveAt }) => badge('notice', activity === 'SILENT' ? `${id} silent ${liveAt ? since(liveAt) : ''}` : `${id}: source lost`)),
  ];
  const due = unseen.filter(({ tool }) => isDue(tool)).length;
  const uncalibrated = machines.flatMap((machine) => machine.tools).filter((tool) => tool.state === 'UNCALIBRATED').length;
  const named = due ? MOST_NAMED - 1 : MOST_NAMED;
  return html`<footer>
    ${due ? badge('change', `${due} more now`) : nothing}
    ${asks.slice(0, named)}
    ${asks.length > named ? badge('notice', `+${asks.length - named}`) : nothing}
    <span class="rest clip">${count(machines.filter((machine) => machine.activity === 'CUTTING').length, 'machine')} cutting${uncalibrated ? ` · ${uncalibrated} uncalibrated` : ''}</span>
  </footer>`;
}

/** @param {Machine[]} fleet */
function show(fleet) {
  const machines = searched(fleet);
  const edges = queue(inView(machines, asked('show')));
  return html`
    <header>
      <h1>Change next</h1>
      ${simulatedTag(machines.some((machine) => machine.simulated))}
      <a class="button quiet" href="/${location.search}">Leave wall mode</a>
      <time>${clockTime(now())}</time>
    </header>
    ${edges.length
      ? html`<ol>${repeat(edges.slice(0, ROWS), (edge) => edge.tool.id, row)}</ol>`
      : notice('No change is in sight', fleet.length ? 'No live machine in this view has a forecast.' : 'No machine has reported yet.')}
    ${footer(machines, edges.slice(ROWS))}`;
}

document.addEventListener('visibilitychange', stayAwake);
stayAwake();
run(() => all('/fleet'), show);
