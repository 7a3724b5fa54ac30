/** @import { Estimate, Measurement, Tool } from './api.js' */
/** @import UPlot from 'uplot' */

const Plot = /** @type {typeof UPlot} */ (Reflect.get(window, 'uPlot'));
const HEIGHT = 360;

/** @param {string} name of a CSS variable, read at each drawing so that the chart follows light and dark */
const colour = (name) => () => getComputedStyle(document.documentElement).getPropertyValue(name);

/** Wear over cutting time; or the relative trend, while there are no millimetres. */
export class WearChart {
  /** @type {UPlot | undefined} */
  #plot;
  #calibrated = false;
  #most = 1;
  #element;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.#element = element;
    addEventListener('resize', () => this.#plot?.setSize({ width: element.clientWidth, height: HEIGHT }));
  }

  /**
   * @param {Tool} tool
   * @param {Estimate[]} history
   * @param {Measurement[]} measurements
   */
  show(tool, history, measurements) {
    const calibrated = tool.wearMm !== null;
    const data = calibrated ? wearColumns(tool, history, measurements) : trendColumns(history);
    // A doubted reading may be a typo ten times too large, and is not allowed to flatten the curve.
    const scaling = calibrated ? [data[2], data[4], data[6]] : [data[1]];
    this.#most = 1.1 * Math.max(0.01, ...scaling.flatMap((column) => [...column].map((value) => value ?? 0)));
    if (this.#plot && calibrated === this.#calibrated) {
      this.#plot.setData(data);
      return;
    }
    this.#plot?.destroy();
    this.#calibrated = calibrated;
    this.#plot = new Plot(this.#options(), data, this.#element);
  }

  /** @returns {UPlot.Options} */
  #options() {
    const axis = { stroke: colour('--muted'), grid: { stroke: colour('--line'), width: 1 }, ticks: { show: false }, labelFont: '13px system-ui' };
    /** @type {UPlot.Series} */
    const time = { label: ' ', value: (_, minutes) => (minutes === null ? '' : `At ${minutes.toFixed(1)} min`) };
    return {
      width: this.#element.clientWidth,
      height: HEIGHT,
      cursor: { drag: { x: false, y: false } },
      scales: { x: { time: false, range: (_, least, most) => [0, Math.max(1, most)] }, y: { range: () => [0, this.#most] } },
      axes: [{ ...axis, label: 'Cutting time, min', size: 28 }, { ...axis, label: this.#calibrated ? 'VB, mm' : '× the first level' }],
      series: this.#calibrated
        ? [
            time,
            line('Estimate', '--accent', 2.5),
            line('90% high', '--band', 1),
            line('90% low', '--band', 1),
            dots('Measured', '--ink'),
            dots('Doubted', '--warning'),
            { ...line('Limit', '--change', 1.5), dash: [8, 6] },
          ]
        : [time, line('Level', '--accent', 2.5)],
      bands: this.#calibrated ? [{ series: [2, 3], fill: colour('--band') }] : [],
    };
  }
}

/**
 * @param {number} places
 * @returns {UPlot.Series.Value}
 */
function decimals(places) {
  return (_, value) => value?.toFixed(places) ?? '';
}

/**
 * @param {string} label
 * @param {string} tone
 * @param {number} width
 * @returns {UPlot.Series}
 */
function line(label, tone, width) {
  return { label, width, stroke: colour(tone), spanGaps: true, points: { show: false }, value: decimals(3) };
}

/**
 * @param {string} label
 * @param {string} tone
 * @returns {UPlot.Series}
 */
function dots(label, tone) {
  return { ...line(label, tone, 1), fill: colour(tone), paths: () => null, points: { show: true, size: 9, fill: colour(tone) } };
}

/**
 * @param {Estimate[]} history
 * @returns {UPlot.AlignedData}
 */
function trendColumns(history) {
  return [history.map((point) => point.cuttingSeconds / 60), history.map((point) => point.trend)];
}

/**
 * @param {Tool} tool
 * @param {Estimate[]} history
 * @param {Measurement[]} measurements
 * @returns {UPlot.AlignedData} minutes, estimate, high, low, measured, doubted and limit
 */
function wearColumns(tool, history, measurements) {
  const rows = [
    ...history.map((point) => [point.cuttingSeconds, point.wearMm, point.wearHighMm, point.wearLowMm]),
    ...measurements
      .filter((one) => one.status !== 'WITHDRAWN')
      .map((one) => [one.cuttingSeconds, null, null, null, ...(one.status === 'DOUBTED' ? [null, one.wearMm] : [one.wearMm])]),
    [0],
    // The axis leaves room for the life that is expected, up to thrice that so far.
    [Math.max(60, 1.03 * tool.cuttingSeconds + Math.min(tool.remainingSeconds ?? 0, 3 * tool.cuttingSeconds))],
  ].sort((a, b) => Number(a[0]) - Number(b[0]));
  const values = [1, 2, 3, 4, 5].map((column) => rows.map((row) => row[column] ?? null));
  return [rows.map((row) => Number(row[0]) / 60), ...values, rows.map(() => tool.limitMm)];
}
