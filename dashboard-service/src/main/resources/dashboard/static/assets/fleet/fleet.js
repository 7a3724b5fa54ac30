/** @import { Machine } from '../shared/types.js' */
/** @import { Edge } from './urgency.js' */
import { asked, keep } from '../shared/address.js';
import { all, path } from '../shared/api.js';
import { html, nothing, repeat } from '../shared/lit.js';
import { redraw, run } from '../shared/page.js';
import { choice, notice, simulatedTag, valueOf } from '../shared/parts.js';
import { TONES, activity, gauge, isDue, partsLeft, stateBadge, timeLeft, toolRow, wearText } from '../shared/tools.js';
import { count } from '../shared/words.js';
import { VIEWS, inView, searched } from './filters.js';
import { byUrgency, queue } from './urgency.js';

/** Cards are added as the page is scrolled, so that a large plant is as quick as a small one. */
const CARDS_AT_ONCE = 48;
/** Cards keep their places for this long after the pointer has moved, so that none slips from under a click. */
const HOLD_MS = 2500;

let cards = CARDS_AT_ONCE;
let pointedAt = -Infinity;
/** @type {Map<string, number>} */
let places = new Map();

const end = document.createElement('div');
new IntersectionObserver((seen) => seen.some((one) => one.isIntersecting) && showMore(), { rootMargin: '800px' }).observe(end);

function showMore() {
  cards += CARDS_AT_ONCE;
  redraw();
}

/** @param {Record<string, string>} values */
function filter(values) {
  keep(values);
  cards = CARDS_AT_ONCE;
  pointedAt = -Infinity;
  redraw();
}

/** @param {Machine[]} machines */
function steadied(machines) {
  if (performance.now() - pointedAt > HOLD_MS && !document.querySelector('#machines :focus-visible')) {
    places = new Map(machines.flatMap((machine) => [machine, ...machine.tools]).map((one, place) => [one.id, place]));
    return machines;
  }
  /** @type {(a: {id: string}, b: {id: string}) => number} */
  const asBefore = (a, b) => (places.get(a.id) ?? places.size) - (places.get(b.id) ?? places.size);
  return machines.map((machine) => ({ ...machine, tools: [...machine.tools].sort(asBefore) })).sort(asBefore);
}

/** @param {Edge[]} edges */
function changeNext([first, ...later]) {
  if (!first) return nothing;
  const { machine, tool } = first;
  return html`<section class="up-next" aria-label="The next changes">
    <a id="next" class="card" href="/tools/${tool.id}" data-tone=${TONES[tool.state]}>
      <span class="row"><span class="muted">Change next</span>${tool.state === 'OK' ? nothing : stateBadge(tool.state)}</span>
      <span class="row spread headline"><span class="clip">${machine.id} · ${tool.station}</span><span class="when">${isDue(tool) ? '' : 'in '}${timeLeft(tool)}</span></span>
      ${gauge(tool)}
      <span class="row spread muted"><span>${wearText(tool)}${tool.toolType ? ` · ${tool.toolType}` : ''}</span><span>${partsLeft(tool)}</span></span>
    </a>
    ${later.length === 0 ? nothing : html`<div class="card later">
      <span class="muted">After that</span>
      ${later.slice(0, 3).map((edge) => html`<a href="/tools/${edge.tool.id}">
        <span class="clip">${edge.machine.id} · ${edge.tool.station}</span>${edge.tool.state === 'OK' ? nothing : stateBadge(edge.tool.state)}<strong>${timeLeft(edge.tool)}</strong>
      </a>`)}
    </div>`}
  </section>`;
}

/** @param {Machine} machine */
function card(machine) {
  const silent = machine.activity === 'SILENT';
  return html`<section class="card machine ${silent ? 'stale' : ''}">
    <header>
      <h2 class="clip"><a href=${path`/machines/${machine.id}`}>${machine.id}</a></h2>
      ${activity(machine)}
      <span class="about">${simulatedTag(machine.simulated)}<span class="muted clip" title=${machine.description}>${silent ? 'Last known values' : machine.description}</span></span>
    </header>
    ${repeat(machine.tools, (tool) => tool.id, toolRow)}
    ${machine.tools.length ? nothing : html`<p class="muted">No tool is mounted.</p>`}
  </section>`;
}

/** @param {Machine[]} machines */
function toolbar(machines) {
  const views = Object.entries(VIEWS)
    .map(([name, { label }]) => ({ name, label, size: inView(machines, name).length }))
    .filter(({ name, size }) => size > 0 || name !== 'uncalibrated' || asked('show') === name)
    .map(({ name, label, size }) => [name, html`${label} <span class="size">${size}</span>`]);
  return html`<div class="row toolbar">
    <input type="search" aria-label="Search" placeholder="Search machine, station or type" value=${asked('q')}
      @input=${(/** @type {Event} */ event) => filter({ q: valueOf(event) })}>
    ${choice('Machines to show', Object.fromEntries(views), asked('show'), (show) => filter({ show }))}
  </div>`;
}

/** @param {Machine[]} fleet */
function show(fleet) {
  if (fleet.length === 0) {
    return html`<h1>Fleet</h1><div id="empty">${notice('No machine has reported yet', html`Tools appear here as soon as a collector sends its first cut.<br><br><a class="button primary" href="/setup">Connect the first machine</a>`)}</div>`;
  }
  const found = searched(fleet);
  const shown = steadied(inView(found, asked('show')));
  return html`
    <div class="row spread">
      <div class="row"><h1>Fleet</h1><p id="summary" class="muted">${count(fleet.length, 'machine')} · ${count(fleet.reduce((sum, one) => sum + one.tools.length, 0), 'tool')}</p></div>
      <a class="button" href="/wall${location.search}">Wall mode</a>
    </div>
    ${changeNext(queue(found))}
    ${toolbar(found)}
    <div id="machines" @pointermove=${() => (pointedAt = performance.now())}>${repeat(shown.slice(0, cards), (machine) => machine.id, card)}</div>
    ${shown.length === 0 ? notice('Nothing matches', 'No machine or tool fits this search and filter.') : nothing}
    ${shown.length > cards ? html`${end}<button @click=${showMore}>Show more of ${count(shown.length, 'machine')}</button>` : nothing}`;
}

run(async () => byUrgency(await all('/fleet')), show);
