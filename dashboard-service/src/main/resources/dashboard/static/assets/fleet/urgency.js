/** @import { FleetTool, Machine } from '../shared/types.js' */
import { isDue, remarks } from '../shared/tools.js';
import { byName } from '../shared/words.js';

/** @typedef {{machine: Machine, tool: FleetTool}} Edge */

const RANKS = { BROKEN: 0, CHANGE: 1, WARNING: 2, OK: 4, UNCALIBRATED: 5 };
/** Between the edges that need changing and those that are well. */
const NEEDS_A_LOOK = 3;
const NEVER = 1e12;

/** @param {FleetTool} tool */
const rank = (tool) => Math.min(RANKS[tool.state], remarks(tool).length ? NEEDS_A_LOOK : Infinity);

/** @param {FleetTool} tool */
const seconds = (tool) => tool.changeInSeconds ?? tool.changeInCuttingSeconds ?? NEVER;

/** @param {Machine} machine */
export const hasTrouble = (machine) => machine.activity === 'SILENT' || machine.trouble !== '';

/** @param {FleetTool} tool */
export const needsAPerson = (tool) => rank(tool) <= NEEDS_A_LOOK;

/**
 * @param {Machine[]} machines
 * @returns {Machine[]} the most urgent first, and its tools likewise
 */
export function byUrgency(machines) {
  return machines
    .map((machine) => {
      const tools = [...machine.tools].sort((a, b) => rank(a) - rank(b) || seconds(a) - seconds(b) || byName(a.station, b.station));
      const worst = Math.min(tools.length ? rank(tools[0]) : NEVER, hasTrouble(machine) ? NEEDS_A_LOOK : NEVER);
      return { machine: { ...machine, tools }, worst, soonest: tools.length ? seconds(tools[0]) : NEVER };
    })
    .sort((a, b) => a.worst - b.worst || a.soonest - b.soonest || byName(a.machine.id, b.machine.id))
    .map(({ machine }) => machine);
}

/**
 * The edges in the order in which to change them. The forecast of a silent machine is not to be trusted.
 * @param {Machine[]} machines
 * @returns {Edge[]}
 */
export function queue(machines) {
  /** @param {FleetTool} tool */
  const due = (tool) => Math.min(RANKS[tool.state], RANKS.WARNING);
  return machines
    .flatMap((machine) => machine.tools.map((tool) => ({ machine, tool })))
    .filter(({ machine, tool }) => isDue(tool) || (seconds(tool) < NEVER && machine.activity !== 'SILENT'))
    .sort((a, b) => due(a.tool) - due(b.tool) || seconds(a.tool) - seconds(b.tool) || byName(a.machine.id, b.machine.id));
}
