/** @import UPlot from 'uplot' */

const Library = /** @type {typeof UPlot} */ (Reflect.get(window, 'uPlot'));

export const FONT = `13px ${getComputedStyle(document.body).fontFamily}`;

/** @param {string} name of a CSS variable, read at each drawing so that a chart follows light and dark */
export const colour = (name) => () => getComputedStyle(document.documentElement).getPropertyValue(name);

/** @returns {UPlot.Axis} */
export function axis() {
  return { stroke: colour('--muted'), grid: { stroke: colour('--grid'), width: 1 }, ticks: { show: false }, font: FONT, labelFont: FONT };
}

/** A uPlot chart that fills its element, whose size comes from the style sheet. Put `element` into a template. */
export class Plot {
  element = document.createElement('div');
  /** @type {UPlot | undefined} */
  chart;
  #kind = '';

  /** @param {string} className */
  constructor(className) {
    this.element.className = `plot ${className}`;
    this.element.setAttribute('role', 'img');
    new ResizeObserver(() => this.chart?.setSize(this.#size())).observe(this.element);
  }

  /**
   * @param {string} description for someone who cannot see it
   * @param {string} kind the chart is made anew when this changes
   * @param {() => Omit<UPlot.Options, 'width' | 'height'>} options
   * @param {UPlot.AlignedData} data
   */
  show(description, kind, options, data) {
    this.element.setAttribute('aria-label', description);
    if (this.chart && kind === this.#kind) {
      this.chart.setData(data);
    } else {
      this.chart?.destroy();
      this.#kind = kind;
      this.chart = new Library({ legend: { show: false }, ...options(), ...this.#size() }, data, this.element);
    }
    return this.element;
  }

  #size() {
    return { width: this.element.clientWidth || 600, height: this.element.clientHeight || 200 };
  }
}
