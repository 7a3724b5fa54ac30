/** @import { Stop } from './plan.js' */
import { now, path } from '../shared/api.js';
import { html } from '../shared/lit.js';
import { TONES, isDue } from '../shared/tools.js';
import { clockTime } from '../shared/words.js';

const MINUTE_MS = 60_000;
const STEPS_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 240, 720, 1440];
const MOST_TICKS = 8;
/** Stops of one machine that lie closer than this share of the width go on lines of their own. */
const CROWDED = 0.12;

/** @param {Stop} stop */
function tone({ changes, silent }) {
  if (silent) return 'notice';
  return TONES[(changes.find(isDue) ?? changes.find((change) => change.state === 'WARNING') ?? changes[0]).state];
}

/**
 * A line for each machine, from now to the last stop.
 * @param {Stop[]} stops the soonest first
 */
export function timeline(stops) {
  const start = now();
  const span = Math.max(5 * MINUTE_MS, 1.05 * (Date.parse(stops[stops.length - 1].at) - start));
  const step = MINUTE_MS * (STEPS_MINUTES.find((minutes) => span / (minutes * MINUTE_MS) <= MOST_TICKS) ?? 1440);
  /** @param {number} time */
  const share = (time) => Math.max(0, (time - start) / span);
  // Ticks fall on round times of the viewer's own clock.
  const zoneMs = MINUTE_MS * new Date(start).getTimezoneOffset();
  const first = Math.ceil((start + 0.07 * span - zoneMs) / step) * step + zoneMs;
  const ticks = Array.from({ length: Math.floor((start + span - first) / step) + 1 }, (_, i) => first + i * step);
  const machines = [...new Set(stops.map((stop) => stop.machine))];

  /** @param {string} machine */
  function line(machine) {
    /** @type {number[]} */
    const lastInLane = [];
    const marks = stops.filter((stop) => stop.machine === machine).map((stop) => {
      const at = share(Date.parse(stop.at));
      const free = lastInLane.findIndex((last) => at - last > CROWDED);
      const lane = free < 0 ? lastInLane.length : free;
      lastInLane[lane] = at;
      const stations = stop.changes.map((change) => change.station).join(' + ') + (stop.silent ? '?' : '');
      return html`<a class="badge" data-tone=${tone(stop)} href="/tools/${stop.changes[0].toolId}" .style=${`--at:${at};--lane:${lane}`}
        title=${clockTime(stop.at)} aria-label="${stations} of ${machine} at ${clockTime(stop.at)}">${stations}</a>`;
    });
    return html`<div class="line"><a class="clip" href=${path`/machines/${machine}`}>${machine}</a><div class="track" .style=${`--lanes:${lastInLane.length}`}>${marks}</div></div>`;
  }

  return html`<div class="scroll"><div class="timeline">
    <div class="ticks" aria-hidden="true"><span class="now">now</span>${ticks.map((time) => html`<span .style=${`--at:${share(time)}`}>${clockTime(time)}</span>`)}</div>
    ${machines.map(line)}
  </div></div>`;
}
