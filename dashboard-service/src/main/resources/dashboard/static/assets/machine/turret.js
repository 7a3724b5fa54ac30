/** @import { FleetTool } from '../shared/types.js' */
import { html, nothing, svg } from '../shared/lit.js';
import { TONES } from '../shared/tools.js';

const FEWEST_PLACES = 8;
const MOST_PLACES = 24;
const RADIUS = 118;

/**
 * Stations keep the places of their numbers where each has one of its own, as on the machine.
 * @param {FleetTool[]} tools
 * @returns {(FleetTool | undefined)[]}
 */
function places(tools) {
  const numbers = tools.map((tool) => Number(/\d+/.exec(tool.station)?.[0] ?? 0));
  const numbered = new Set(numbers).size === tools.length && numbers.every((number) => number >= 1 && number <= MOST_PLACES);
  const length = Math.max(FEWEST_PLACES, 4 * Math.ceil(Math.max(tools.length, ...(numbered ? numbers : [])) / 4));
  return Array.from({ length }, (_, place) => tools[numbered ? numbers.indexOf(place + 1) : place]);
}

/**
 * The ring around each station is its wear against the limit. The list beside it says the same in words.
 * @param {FleetTool[]} tools
 * @param {string} cutting the station that is in the cut, or empty
 */
export function turret(tools, cutting) {
  const all = places(tools);
  const size = Math.min(34, 0.86 * RADIUS * Math.sin(Math.PI / all.length));
  const stations = all.map((tool, place) => {
    const angle = (2 * Math.PI * place) / all.length;
    const at = `translate(${(RADIUS * Math.sin(angle)).toFixed(1)} ${(-RADIUS * Math.cos(angle)).toFixed(1)})`;
    if (!tool) return svg`<circle class="vacant" transform=${at} r=${0.45 * size} />`;
    const share = Math.min(1, (tool.wearMm ?? 0) / tool.limitMm);
    return svg`<a href="/tools/${tool.id}" tabindex="-1" data-tone=${TONES[tool.state]} class=${tool.station === cutting ? 'cutting' : ''}><g transform=${at}>
      <circle class="seat" r=${size} stroke-width=${0.2 * size} />
      <circle class="worn" r=${size} stroke-width=${0.2 * size} pathLength="1" stroke-dasharray="${share} 1" transform="rotate(-90)" />
      <text dy="0.35em" font-size=${size * Math.min(0.55, 2.2 / Math.min(8, tool.station.length))}>${tool.station.slice(0, 8)}</text>
    </g></a>`;
  });
  return html`<svg class="turret" viewBox="-168 -168 336 336" aria-hidden="true">
    <circle class="disc" r="166" />
    ${stations}
    ${cutting ? svg`<text class="hub" y="-10" font-size="13">in the cut</text><text y="18" font-size="24">${cutting.slice(0, 8)}</text>` : nothing}
  </svg>`;
}
