/** @import { FleetTool, Machine } from '../shared/types.js' */
import { asked } from '../shared/address.js';
import { isDue } from '../shared/tools.js';
import { hasTrouble, needsAPerson } from './urgency.js';

/** @type {Record<string, {label: string, tool?: (tool: FleetTool) => boolean, machine?: (machine: Machine) => boolean}>} */
export const VIEWS = {
  '': { label: 'All', machine: () => true },
  attention: { label: 'Needs a person', tool: needsAPerson, machine: hasTrouble },
  change: { label: 'Change', tool: isDue },
  warning: { label: 'Warning', tool: (tool) => tool.state === 'WARNING' },
  silent: { label: 'Silent', machine: (machine) => machine.activity === 'SILENT' },
  uncalibrated: { label: 'Uncalibrated', tool: (tool) => tool.state === 'UNCALIBRATED' },
};

/** @param {string} text without case or accents, which few will type */
const folded = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/**
 * Keeps the machines that pass whole, and of the others the tools that pass.
 * @param {Machine[]} machines
 * @param {(machine: Machine) => boolean} whole
 * @param {(tool: FleetTool, machine: Machine) => boolean} part
 */
function sifted(machines, whole, part) {
  return machines.flatMap((machine) => {
    if (whole(machine)) return [machine];
    const tools = machine.tools.filter((tool) => part(tool, machine));
    return tools.length ? [{ ...machine, tools }] : [];
  });
}

/**
 * By the search in the address. All its words must be found; commas give alternatives, such as the machines of a cell.
 * @param {Machine[]} machines
 */
export function searched(machines) {
  const searches = folded(asked('q')).split(',').map((search) => search.split(/\s+/).filter(Boolean)).filter((words) => words.length);
  /** @param {string} text */
  const found = (text) => searches.some((words) => words.every((word) => folded(text).includes(word)));
  return sifted(
    machines,
    (machine) => searches.length === 0 || found(`${machine.id} ${machine.description}`),
    (tool, machine) => found(`${machine.id} ${machine.description} ${tool.station} ${tool.toolType ?? ''}`),
  );
}

/**
 * @param {Machine[]} machines
 * @param {string} name of a view
 */
export function inView(machines, name) {
  const { machine = () => false, tool = () => false } = Object.hasOwn(VIEWS, name) ? VIEWS[name] : VIEWS[''];
  return sifted(machines, machine, tool);
}
