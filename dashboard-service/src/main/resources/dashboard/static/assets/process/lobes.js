/** @import UPlot from 'uplot' */
import { html, nothing } from '../shared/lit.js';
import { Plot, axis, colour } from '../shared/plot.js';
import { inUnit, unit } from '../shared/units.js';

/**
 * @typedef {{
 *   kind: 'CALM' | 'CHATTERED' | 'ASKED', at: string | null, rpm: number, depthMm: number | null, limitMm: number, stable: boolean | null,
 *   remedies: {stableRpm: number | null, passes: number, passDepthMm: number, variationPercent: number, variationPeriodSeconds: number} | null
 * }} WorkingPoint
 */
/** @typedef {{alwaysStableMm: number, border: {rpm: number, depthMm: number}[], points: WorkingPoint[]}} Diagram */

const plot = new Plot('lobe-plot');
/** @type {Diagram} */
let shown = { alwaysStableMm: 1, border: [], points: [] };

/** @param {number} mm */
export const depth = (mm) => `${inUnit(mm).toFixed(unit() === 'mm' ? 2 : 3)} ${unit()}`;

/** The highest pockets may not squeeze the working points away. */
function ceilingMm() {
  const deepest = Math.max(0, ...shown.points.map((point) => point.depthMm ?? 0));
  const highest = Math.max(...shown.border.map((point) => point.depthMm));
  return 1.15 * Math.max(deepest, Math.min(highest, Math.max(4 * shown.alwaysStableMm, 2 * deepest)));
}

/** A cross for chatter, a ring for a calm cut, and a diamond at the speed that would bear the depth. @param {UPlot} chart */
function drawPoints(chart) {
  const { ctx: pen, bbox } = chart;
  const size = 6 * devicePixelRatio;
  /** @type {(...lines: number[][][]) => void} */
  const path = (...lines) => {
    pen.beginPath();
    lines.forEach((line) => line.forEach(([x, y], i) => (i ? pen.lineTo(x, y) : pen.moveTo(x, y))));
  };
  pen.save();
  pen.setLineDash([]);
  for (const { kind, rpm, depthMm, remedies } of shown.points) {
    const x = chart.valToPos(rpm, 'x', true);
    const y = chart.valToPos(inUnit(depthMm ?? 0), 'y', true);
    Object.assign(pen, { strokeStyle: colour(kind === 'CHATTERED' ? '--warning' : '--ink')(), fillStyle: colour('--ink')(), lineWidth: size / (kind === 'CHATTERED' ? 2 : 3) });
    if (depthMm === null) {
      path([[x, bbox.top], [x, y]]);
    } else if (kind === 'CHATTERED') {
      path([[x - size, y - size], [x + size, y + size]], [[x - size, y + size], [x + size, y - size]]);
    } else {
      path();
      pen.arc(x, y, 1.3 * size, 0, 2 * Math.PI);
    }
    pen.stroke();
    if (remedies?.stableRpm) {
      const to = chart.valToPos(remedies.stableRpm, 'x', true);
      path([[to - size, y], [to, y - size], [to + size, y], [to, y + size]]);
      pen.fill();
    }
  }
  pen.restore();
}

/** @returns {Omit<UPlot.Options, 'width' | 'height'>} */
function options() {
  return {
    cursor: { show: false },
    padding: [8, 20, 0, 0],
    scales: { x: { time: false }, y: { range: () => [0, inUnit(ceilingMm())] } },
    axes: [{ ...axis(), size: 26, space: 70, label: 'Spindle speed, rpm', labelSize: 20 }, { ...axis(), size: 44, space: 36, label: `Depth, ${unit()}`, labelSize: 20 }],
    series: [{}, { stroke: colour('--steel'), width: 1.5, fill: colour('--band'), fillTo: () => inUnit(ceilingMm()), points: { show: false } }],
    hooks: { draw: [drawPoints] },
  };
}

/** @param {Diagram} diagram */
export function lobePlot(diagram) {
  shown = diagram;
  const { border, points } = diagram;
  /** @type {(kind: string, look: string, text: string) => unknown} */
  const key = (kind, look, text) => (points.some((point) => point.kind === kind && point.depthMm !== null) ? html`<li class=${look}>${text}</li>` : nothing);
  return html`<div class="stack">
    ${plot.show('The greatest depth that does not chatter, over the spindle speed', unit(), options, [border.map((point) => point.rpm), border.map((point) => inUnit(point.depthMm))])}
    <ul class="key">
      <li class="band">Chatters</li>${key('CALM', 'ring', 'Last calm cut')}${key('CHATTERED', 'cross', 'Last chatter')}
      ${points.some((point) => point.remedies?.stableRpm) ? html`<li class="diamond">Stable speed</li>` : nothing}
      ${points.some((point) => point.depthMm === null) ? html`<li class="line">Speed of a cut of unknown depth</li>` : nothing}
    </ul>
  </div>`;
}
