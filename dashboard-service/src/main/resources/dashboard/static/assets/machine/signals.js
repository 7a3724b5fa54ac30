/** @import UPlot from 'uplot' */
import { html, nothing, repeat } from '../shared/lit.js';
import { badge, tile } from '../shared/parts.js';
import { FONT, Plot, axis, colour } from '../shared/plot.js';
import { length, speed } from '../shared/units.js';
import { inWords, nameOf } from '../shared/words.js';

/**
 * @typedef {{
 *   time: string, station: string, phase: 'AIR' | 'TRANSIENT' | 'STEADY', speedMMin: number | null, feedMmRev: number | null,
 *   depthMm: number | null, material: string, partCount: number | null,
 *   levels: {channel: string, value: number | null, quality: string}[]
 * }} Frame
 */

/** A channel is called bad if most of so many last frames are. */
const JUDGED_FRAMES = 10;
const SECONDS = new Intl.DateTimeFormat([], { hour: 'numeric', minute: '2-digit', second: '2-digit' });

/** @type {Map<string, Plot>} */
const plots = new Map();
/** @type {Frame[]} */
let shown = [];

/** @param {Frame} frame */
const seconds = (frame) => Date.parse(frame.time) / 1000;

/** @param {Frame[]} frames @param {string} channel @returns {string} the quality that it has now */
function qualityOf(frames, channel) {
  const bad = frames.slice(-JUDGED_FRAMES).map((frame) => frame.levels.find((level) => level.channel === channel)?.quality ?? 'MISSING').filter((quality) => quality !== 'GOOD');
  return bad.length > Math.min(frames.length, JUDGED_FRAMES) / 2 ? bad[bad.length - 1] : 'GOOD';
}

/** @param {Frame[]} frames @returns {{name: string, quality: string}[]} */
export function sensors(frames) {
  return (frames.at(-1)?.levels ?? []).map(({ channel }) => ({ name: nameOf(channel).name, quality: qualityOf(frames, channel) }));
}

/** Shades each cut, and names its station. @param {UPlot} chart @param {boolean} named */
function drawCuts(chart, named) {
  const { ctx: pen, bbox } = chart;
  pen.save();
  Object.assign(pen, { font: FONT.replace('13', String(12 * devicePixelRatio)), textAlign: 'center', textBaseline: 'top' });
  let start = 0;
  shown.forEach((frame, i) => {
    const next = shown[i + 1];
    if (frame.phase === 'AIR') {
      start = i;
    } else if (!next || next.phase === 'AIR' || next.station !== frame.station) {
      const [left, right] = [shown[start], frame].map((one) => chart.valToPos(seconds(one), 'x', true));
      pen.fillStyle = colour('--sunk')();
      pen.fillRect(left, bbox.top, right - left, bbox.height);
      pen.fillStyle = colour('--muted')();
      if (named && pen.measureText(frame.station).width < right - left) pen.fillText(frame.station, (left + right) / 2, bbox.top + 2);
      start = i;
    }
  });
  pen.restore();
}

/** With no cut in sight, noise would fill the plot and look like trouble. @param {boolean} named */
function headroom(named) {
  if (shown.every((frame) => frame.phase === 'AIR')) return 20;
  return named ? 1.3 : 1.1;
}

/** @param {string} channel @param {boolean} first @param {boolean} last */
function trace(channel, first, last) {
  const plot = plots.get(channel) ?? new Plot('signal-plot');
  plots.set(channel, plot);
  const values = shown.map((frame) => frame.levels.find((level) => level.channel === channel && level.quality === 'GOOD')?.value ?? null);
  const { name, unit } = nameOf(channel);
  const now = values.at(-1) ?? null;
  const quality = qualityOf(shown, channel);
  /** @returns {Omit<UPlot.Options, 'width' | 'height'>} */
  const options = () => ({
    cursor: { show: false },
    padding: [4, 32, last ? 0 : 8, 0],
    scales: { y: { range: (_, least, most) => [Math.min(0, least ?? 0), headroom(first) * Math.max(1e-6, most ?? 1)] } },
    axes: [
      { ...axis(), show: last, size: 26, space: 130, grid: { show: false }, values: (_, ticks) => ticks.map((tick) => SECONDS.format(1000 * tick)) },
      { ...axis(), size: 52, space: 28, grid: { show: false } },
    ],
    series: [{}, { stroke: colour('--ink'), width: 1.5, points: { show: false } }],
    hooks: { drawClear: [(chart) => drawCuts(chart, first)] },
  });
  return html`<div class="signal">
    <p class="row spread"><span class="muted">${name}</span>
      ${quality === 'GOOD' ? html`<strong>${now === null ? '–' : Math.abs(now) >= 100 ? Math.round(now) : (Math.round(10 * now) / 10 + 0).toFixed(1)} ${unit}</strong>` : badge('notice', inWords(quality))}</p>
    ${plot.show(`${name} over the last cuts`, `${first} ${last}`, options, [shown.map(seconds), values])}
  </div>`;
}

/** @param {Frame[]} frames @param {boolean} live */
export function signals(frames, live) {
  // A chart needs its times in order, and a recording that is sent again begins earlier.
  shown = frames.slice(frames.map((frame, i) => i > 0 && seconds(frame) < seconds(frames[i - 1])).lastIndexOf(true) + 1 || 0);
  const latest = shown.at(-1);
  const channels = latest?.levels.map((level) => level.channel) ?? [];
  return html`<section id="signals" class="card stack">
    <div class="row spread"><h2>${live ? 'Live signals' : 'Last signals'}</h2>${channels.length ? html`<ul class="key"><li class="cut">Cut</li><li class="line">Level above idle</li></ul>` : nothing}</div>
    ${latest ? html`<dl class="tiles">
      ${tile('Speed', speed(latest.speedMMin))}${tile('Feed per rev', length(latest.feedMmRev))}${tile('Depth', length(latest.depthMm))}
      ${latest.material ? tile('Material', latest.material) : nothing}${latest.partCount === null ? nothing : tile('Part count', latest.partCount)}
    </dl>` : html`<p class="muted">No signals have come in lately. They show here as soon as the collector sends them.</p>`}
    <div>${repeat(channels, (channel) => channel, (channel, i) => trace(channel, i === 0, i === channels.length - 1))}</div>
  </section>`;
}
