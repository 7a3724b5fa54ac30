/** @import UPlot from 'uplot' */
/** @import { Alarm } from './alarms.js' */
import { html } from '../shared/lit.js';
import { Plot, axis, colour } from '../shared/plot.js';
import { nameOf } from '../shared/words.js';

/** @typedef {{startSeconds: number, periodSeconds: number, traces: {channel: string, values: (number | null)[]}[]}} Signal */

const WAVES_SHOWN = 10;
const FEWEST_SAMPLES = 40;

/** @type {Map<string, Plot>} */
const plots = new Map();

/** @param {Alarm} alarm @param {Signal} signal @returns {[number, number]} seconds from the alarm */
function closeUp({ frequencyHz, delaySeconds }, { periodSeconds }) {
  const span = Math.max(FEWEST_SAMPLES * periodSeconds, frequencyHz ? WAVES_SHOWN / frequencyHz : Math.max(0.02, 3 * delaySeconds));
  return [-0.65 * span, 0.35 * span];
}

/** @param {UPlot} chart */
function drawDecision(chart) {
  const { ctx: pen, bbox } = chart;
  const x = chart.valToPos(0, 'x', true);
  pen.save();
  Object.assign(pen, { strokeStyle: colour('--ink')(), lineWidth: 2 * devicePixelRatio });
  pen.setLineDash([2 * devicePixelRatio, 3 * devicePixelRatio]);
  pen.beginPath();
  pen.moveTo(x, bbox.top);
  pen.lineTo(x, bbox.top + bbox.height);
  pen.stroke();
  pen.restore();
}

/** @param {Alarm} alarm @param {Signal} signal */
export function signalAround(alarm, signal) {
  const times = signal.traces[0].values.map((_, i) => signal.startSeconds + i * signal.periodSeconds);
  const [from, to] = closeUp(alarm, signal);
  const near = (/** @type {unknown} */ _, /** @type {number} */ i) => times[i] >= from && times[i] <= to;
  const rate = 1 / signal.periodSeconds;

  /** @param {number} place of the trace @param {boolean} close */
  function plot(place, close) {
    const { channel, values } = signal.traces[place];
    const last = place === signal.traces.length - 1;
    const key = `${place} ${close}`;
    const chart = plots.get(key) ?? new Plot('raw-plot');
    plots.set(key, chart);
    /** @returns {Omit<UPlot.Options, 'width' | 'height'>} */
    const options = () => ({
      cursor: { show: false },
      padding: [6, 20, last ? 0 : 8, 0],
      scales: { x: { time: false }, y: { range: (_, least, most) => [Math.min(0, least ?? 0), Math.max(1e-6, most ?? 1)] } },
      axes: [
        { ...axis(), show: last, size: 26, space: 70, grid: { show: false }, values: (_, ticks) => ticks.map((tick) => (close ? `${Number((1000 * tick).toFixed(2))} ms` : `${tick} s`)) },
        { ...axis(), size: 52, space: 28 },
      ],
      series: [{}, { stroke: colour(close ? '--ink' : '--steel'), width: close ? 1.5 : 1, points: { show: false } }],
      hooks: { draw: [drawDecision] },
    });
    const description = `${nameOf(channel).name}, ${close ? 'close to' : 'in the seconds around'} the alarm`;
    return chart.show(description, String(last), options, close ? [times.filter(near), values.filter(near)] : [times, values]);
  }

  return html`
    <div>${signal.traces.map(({ channel }, place) => {
      const { name, unit } = nameOf(channel);
      return html`<div class="raw"><p class="muted">${name}${unit && `, ${unit}`}</p><p class="muted">${place ? '' : 'Close up'}</p>${plot(place, false)}${plot(place, true)}</div>`;
    })}</div>
    <ul class="key"><li class="line">Unfiltered, at ${rate < 1000 ? `${Number(rate.toPrecision(3))} Hz` : `${Number((rate / 1000).toPrecision(3))} kHz`}</li><li class="dots">Alarm</li></ul>`;
}
