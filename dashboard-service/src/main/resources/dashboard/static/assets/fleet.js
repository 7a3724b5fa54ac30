/** @import { Tool } from './api.js' */
import { all, keepFresh } from './api.js';
import { byId, fill, part, showList } from './dom.js';
import { STATES, activity, count, duration, mm } from './words.js';

const URGENCY = ['BROKEN', 'CHANGE', 'WARNING', 'OK', 'UNCALIBRATED'];
const GAUGE_LIMITS = 1.15;
const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/** @typedef {{id: string, tools: Tool[]}} Machine */

keepFresh(async () => {
  /** @type {Tool[]} */
  const tools = await all('/tools?mounted=true');
  const machines = group(tools);
  showList(byId('machines', HTMLElement), 'machine', machines, showMachine);
  showNext(tools);
  byId('summary', HTMLElement).textContent = summary(machines, tools);
  byId('empty', HTMLElement).hidden = tools.length > 0;
});

/**
 * Machines that need a person come first. Within a state they go by name, so that the cards stand still.
 * @param {Tool[]} tools
 * @returns {Machine[]}
 */
function group(tools) {
  /** @type {Map<string, Tool[]>} */
  const byMachine = new Map();
  for (const tool of [...tools].sort((a, b) => byName(a.station, b.station))) {
    byMachine.set(tool.machine, [...(byMachine.get(tool.machine) ?? []), tool]);
  }
  /** @param {Machine} machine */
  const rank = (machine) => Math.min(...machine.tools.map((tool) => URGENCY.indexOf(tool.state)));
  return [...byMachine].map(([id, own]) => ({ id, tools: own })).sort((a, b) => rank(a) - rank(b) || byName(a.id, b.id));
}

/**
 * @param {Machine[]} machines
 * @param {Tool[]} tools
 */
function summary(machines, tools) {
  const due = tools.filter((tool) => tool.state === 'CHANGE' || tool.state === 'BROKEN').length;
  const soon = tools.filter((tool) => tool.state === 'WARNING').length;
  return `${count(machines.length, 'machine')} · ${count(tools.length, 'edge')} · ${due} to change · ${soon} due soon`;
}

/** @param {Tool[]} tools */
function showNext(tools) {
  const [tool] = tools
    .filter((one) => one.remainingSeconds !== null)
    .sort((a, b) => URGENCY.indexOf(a.state) - URGENCY.indexOf(b.state) || Number(a.remainingSeconds) - Number(b.remainingSeconds));
  const next = byId('next', HTMLAnchorElement);
  next.hidden = !tool;
  if (tool) {
    next.href = `/tools/${tool.id}`;
    next.dataset.state = tool.state;
    const left = tool.remainingParts === null ? `${duration(tool.remainingSeconds)} of cutting` : count(tool.remainingParts, 'part');
    const when = tool.state === 'CHANGE' ? 'before the next part' : `about ${left} to the limit`;
    fill(next, { where: `${tool.machine} · ${tool.station}`, when });
  }
}

/**
 * @param {HTMLElement} card
 * @param {Machine} machine
 */
function showMachine(card, machine) {
  const { stale, text } = activity(machine.tools);
  card.classList.toggle('stale', stale);
  fill(card, { name: machine.id, activity: text });
  part(card, 'simulated').hidden = !machine.tools.some((tool) => tool.simulated);
  showList(part(card, 'tools'), 'tool', machine.tools, showTool);
}

/**
 * @param {HTMLElement} row
 * @param {Tool} tool
 */
function showTool(row, tool) {
  row.setAttribute('href', `/tools/${tool.id}`);
  row.dataset.state = tool.state;
  const trend = tool.trend === null ? 'no signal yet' : `signal ${tool.trend.toFixed(2)} × the first`;
  const time = tool.remainingSeconds === null ? '' : `${duration(tool.remainingSeconds)} left`;
  fill(row, {
    station: tool.station,
    state: STATES[tool.state],
    ask: tool.newEdgeSince ? 'new edge?' : tool.wearAccelerating ? 'accelerating' : tool.measureNow ? 'measure' : '',
    left: tool.remainingParts === null ? time : count(tool.remainingParts, 'part'),
    time: tool.remainingParts === null ? '' : time,
    wear: tool.wearMm === null ? trend : `${tool.wearMm.toFixed(3)} of ${mm(tool.limitMm)}`,
  });
  /** @param {number | null} wear */
  const percent = (wear) => Math.min(100, (100 * (wear ?? 0)) / (GAUGE_LIMITS * tool.limitMm));
  part(row, 'fill').style.width = `${percent(tool.wearMm)}%`;
  part(row, 'band').style.inset = `0 ${100 - percent(tool.wearHighMm)}% 0 ${percent(tool.wearLowMm)}%`;
}
