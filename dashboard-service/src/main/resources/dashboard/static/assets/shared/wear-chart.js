/** @import UPlot from 'uplot' */
/** @import { Measurement, Point } from './types.js' */
import { html, nothing } from './lit.js';
import { redraw } from './page.js';
import { Plot, axis, colour } from './plot.js';
import { figure, inUnit, length, unit } from './units.js';
import { drawBehind, drawMarks, drawOver } from './wear-drawing.js';
import { minutes } from './words.js';

/**
 * @typedef {object} Life
 * @property {Point[]} points
 * @property {number} limitMm
 * @property {Point | null} forecast the estimate from which the fan starts
 * @property {Measurement[]} readings
 * @property {{cuttingSeconds: number, label: string, tone: string}[]} marks
 * @property {Point[][]} earlier
 * @property {number} [wholeSeconds] holds the axis still while a life is played
 */

const NARROWEST_MINUTES = 0.1;

/** Wear over cutting time; or the relative trend, while there are no millimetres. */
export class WearChart {
  #plot = new Plot('wear-plot');
  #readout = Object.assign(document.createElement('p'), { className: 'muted readout' });
  /** @type {Life} */
  #life = { points: [], limitMm: 0, forecast: null, readings: [], marks: [], earlier: [] };
  /** @type {[number, number] | null} minutes; null for the whole life */
  #zoom = null;

  get #calibrated() {
    return this.#life.points.some((point) => point.wearMm !== null) || this.#life.readings.length > 0;
  }

  /** @param {Life} life */
  show(life) {
    this.#life = life;
    const { points, earlier, readings, forecast } = life;
    const last = points.at(-1);
    /** @type {('wearMm' | 'wearHighMm' | 'wearLowMm')[]} */
    const wears = ['wearMm', 'wearHighMm', 'wearLowMm'];
    const values = this.#calibrated
      ? wears.map((name) => points.map((point) => (point[name] === null ? null : inUnit(point[name]))))
      : [points.map((point) => point.trend)];
    const description = this.#calibrated
      ? `Wear over cutting time: ${length(last?.wearMm ?? null)} after ${minutes(last?.cuttingSeconds ?? 0)}`
      : 'The signal level over cutting time, as a multiple of the first';
    const whole = this.#zoom === null;
    return html`
      <div class="row spread">
        <h2>${this.#calibrated ? `Flank wear VB, ${unit()}` : 'Signal level, × the first'}</h2>
        <div class="row zoom screen-only" role="group" aria-label="Zoom">
          <button aria-label="Zoom in" @click=${() => this.#move(0.5, 0)}>+</button>
          <button aria-label="Zoom out" ?disabled=${whole} @click=${() => this.#move(2, 0)}>−</button>
          <button aria-label="Earlier" ?disabled=${whole} @click=${() => this.#move(1, -0.4)}>‹</button>
          <button aria-label="Later" ?disabled=${whole} @click=${() => this.#move(1, 0.4)}>›</button>
          <button ?disabled=${whole} @click=${() => this.#zoomTo(null)}>Whole life</button>
        </div>
      </div>
      ${this.#plot.show(description, `${this.#calibrated} ${unit()}`, () => this.#options(), [points.map((point) => point.cuttingSeconds / 60), ...values])}
      <div class="row spread">
        ${this.#calibrated ? html`<ul class="key">
          <li class="line">Estimate</li><li class="band">90% interval</li>
          ${forecast?.remainingSeconds ? html`<li class="dots">Forecast</li>` : nothing}
          ${readings.length ? html`<li class="ring">Measured</li>` : nothing}
          ${earlier.length ? html`<li class="thin">Earlier lives</li>` : nothing}
        </ul>` : nothing}
        ${this.#readout}
      </div>`;
  }

  /** The axis leaves room for the life that is expected, but a vague forecast may not squeeze the curve away. */
  get #wholeMinutes() {
    const { points, forecast, earlier, wholeSeconds } = this.#life;
    if (wholeSeconds) return (1.15 * wholeSeconds) / 60;
    const cut = points.at(-1)?.cuttingSeconds ?? 0;
    const ahead = Math.min(forecast?.remainingHighSeconds ?? 0, 1.6 * (forecast?.remainingSeconds ?? 0), 20 * cut + 600);
    const others = this.#calibrated ? earlier.map((life) => Math.min(life.at(-1)?.cuttingSeconds ?? 0, 1.5 * (cut + ahead))) : [];
    return (1.04 * Math.max(60, cut + ahead, ...others)) / 60;
  }

  /** @returns {[number, number]} */
  #heights() {
    const { points, readings, limitMm } = this.#life;
    const [from, to] = this.#zoom ?? [0, Infinity];
    /** @param {{cuttingSeconds: number | null}} one */
    const seen = ({ cuttingSeconds }) => (cuttingSeconds ?? -1) >= 60 * from && (cuttingSeconds ?? -1) <= 60 * to;
    // A doubted reading may be a typo ten times too large, and is not allowed to flatten the curve.
    const values = this.#calibrated
      ? [
          ...points.filter(seen).flatMap((point) => [point.wearLowMm, point.wearHighMm]),
          ...readings.filter((one) => seen(one) && one.status === 'APPLIED').map((one) => one.wearMm),
          60 * to > (points.at(-1)?.cuttingSeconds ?? 0) ? limitMm : null,
        ].flatMap((mm) => (mm === null ? [] : [inUnit(mm)]))
      : points.filter(seen).flatMap((point) => point.trend ?? []);
    if (values.length === 0) return [0, this.#calibrated ? 1.15 * inUnit(limitMm) : 1.2];
    return [this.#zoom && values.length > 1 ? 0.9 * Math.min(...values) : 0, 1.14 * Math.max(...values)];
  }

  /**
   * @param {number} factor of the width
   * @param {number} shift in widths
   */
  #move(factor, shift) {
    const whole = this.#wholeMinutes;
    const [from, to] = this.#zoom ?? [0, whole];
    const width = Math.max(NARROWEST_MINUTES, factor * (to - from));
    // The first step in goes toward the present, which is what one wants to see.
    const middle = this.#zoom ? (from + to) / 2 + shift * width : (this.#life.points.at(-1)?.cuttingSeconds ?? 0) / 60;
    const start = Math.max(0, Math.min(whole - width, middle - width / 2));
    this.#zoomTo(width >= 0.98 * whole ? null : [start, start + width]);
  }

  /** @param {[number, number] | null} zoom */
  #zoomTo(zoom) {
    this.#zoom = zoom;
    redraw();
  }

  /** @param {UPlot} chart */
  #select(chart) {
    const { left, width } = chart.select;
    chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    const from = chart.posToVal(left, 'x');
    if (width > 8) this.#zoomTo([from, Math.max(from + NARROWEST_MINUTES, chart.posToVal(left + width, 'x'))]);
  }

  /** @param {UPlot} chart */
  #read(chart) {
    const point = this.#life.points[chart.cursor.idx ?? -1];
    const wear = point && `${length(point.wearMm)} (${figure(point.wearLowMm)} to ${figure(point.wearHighMm)})`;
    this.#readout.textContent = point ? `At ${minutes(point.cuttingSeconds)}: ${point.wearMm === null ? `× ${point.trend?.toFixed(2) ?? '–'}` : wear}` : '';
  }

  /** @returns {Omit<UPlot.Options, 'width' | 'height'>} */
  #options() {
    /** @type {UPlot.Series} */
    const line = { stroke: colour('--ink'), width: 2.5, spanGaps: true, points: { show: false } };
    const edge = { ...line, stroke: colour('--band'), width: 0.5 };
    /** @param {(chart: UPlot, life: Life) => void} draw */
    const hook = (draw) => (/** @type {UPlot} */ chart) => draw(chart, this.#life);
    return {
      cursor: { y: false, points: { show: false }, drag: { x: true, y: false, setScale: false } },
      scales: { x: { time: false, range: () => this.#zoom ?? [0, this.#wholeMinutes] }, y: { range: () => this.#heights() } },
      axes: [{ ...axis(), label: 'Cutting time, min', size: 28, labelSize: 20 }, { ...axis(), size: 54, values: (_, ticks) => ticks.map((tick) => String(Number(tick.toPrecision(6)))) }],
      series: this.#calibrated ? [{}, line, edge, edge] : [{}, line],
      bands: this.#calibrated ? [{ series: [2, 3], fill: colour('--band') }] : [],
      hooks: {
        drawAxes: this.#calibrated ? [hook(drawBehind)] : [],
        draw: this.#calibrated ? [hook(drawMarks), hook(drawOver)] : [hook(drawMarks)],
        setSelect: [(chart) => this.#select(chart)],
        setCursor: [(chart) => this.#read(chart)],
      },
    };
  }
}
