// What is drawn on a wear chart beside its curve. Points are minutes of cutting and the chart's own unit.
/** @import UPlot from 'uplot' */
/** @import { Life } from './wear-chart.js' */
import { FONT, colour } from './plot.js';
import { inUnit, length } from './units.js';

/** @typedef {[number, number]} Place */

/** @param {UPlot} chart @param {Place} place @returns {Place} in CSS pixels */
const pixel = (chart, [x, y]) => [chart.valToPos(x, 'x'), chart.valToPos(y, 'y')];

/** @param {number} seconds @param {number} mm @returns {Place} */
const place = (seconds, mm) => [seconds / 60, inUnit(mm)];

/**
 * Runs a drawing in CSS pixels from the corner of the plotting area, and cuts it off at the edges.
 * @param {UPlot} chart
 * @param {(pen: CanvasRenderingContext2D) => void} draw
 */
function within(chart, draw) {
  const { ctx: pen, bbox } = chart;
  pen.save();
  pen.beginPath();
  pen.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  pen.clip();
  pen.translate(bbox.left, bbox.top);
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { font: FONT, textAlign: 'left', textBaseline: 'alphabetic', lineJoin: 'round' });
  draw(pen);
  pen.restore();
}

/**
 * @param {UPlot} chart
 * @param {Place[]} places
 * @param {string} tone
 * @param {number} width 0 fills the shape instead
 * @param {number[]} [dashes]
 */
function trace(chart, places, tone, width, dashes = []) {
  const pen = chart.ctx;
  pen.beginPath();
  places.forEach((one) => pen.lineTo(...pixel(chart, one)));
  pen.setLineDash(dashes);
  pen.strokeStyle = pen.fillStyle = colour(tone)();
  pen.lineWidth = width;
  if (width) pen.stroke();
  else pen.fill();
}

/**
 * Earlier lives, and the fan from the present interval to the times at which the limit may be reached.
 * @param {UPlot} chart
 * @param {Life} life
 */
export function drawBehind(chart, { earlier, forecast, limitMm }) {
  within(chart, () => {
    for (const other of earlier) {
      trace(chart, other.flatMap((point) => (point.wearMm === null ? [] : [place(point.cuttingSeconds, point.wearMm)])), '--faint', 1.25);
    }
    if (forecast?.wearMm && forecast.remainingSeconds) {
      /** @type {(mm: number | null, ahead?: number | null) => Place} */
      const at = (mm, ahead = 0) => place(forecast.cuttingSeconds + (ahead ?? 0), Math.min(limitMm, mm ?? 0));
      const fan = [at(forecast.wearHighMm), at(limitMm, forecast.remainingLowSeconds), at(limitMm, forecast.remainingHighSeconds), at(forecast.wearLowMm)];
      trace(chart, fan, '--band', 0);
      trace(chart, [at(forecast.wearMm), at(limitMm, forecast.remainingSeconds)], '--ink', 2, [2, 5]);
    }
  });
}

/**
 * The limit and the measurements.
 * @param {UPlot} chart
 * @param {Life} life
 */
export function drawOver(chart, { readings, limitMm }) {
  within(chart, (pen) => {
    const { min = 0, max = 1 } = chart.scales.x;
    trace(chart, [[min, inUnit(limitMm)], [max, inUnit(limitMm)]], '--muted', 1.5, [9, 5]);
    pen.fillText(`Limit ${length(limitMm)}`, 8, chart.valToPos(inUnit(limitMm), 'y') - 7);
    pen.setLineDash([]);
    for (const { cuttingSeconds, wearMm, status } of readings) {
      if (cuttingSeconds === null || status === 'WITHDRAWN') continue;
      const [x, y] = pixel(chart, place(cuttingSeconds, wearMm));
      const doubted = status === 'DOUBTED';
      pen.beginPath();
      pen.arc(x, doubted ? Math.max(8, y) : y, 4.5, 0, 2 * Math.PI);
      pen.lineWidth = 2;
      pen.strokeStyle = colour(doubted ? '--notice' : '--ink')();
      pen.fillStyle = colour(doubted ? '--notice' : '--card')();
      pen.fill();
      pen.stroke();
      if (doubted) pen.fillText('doubted', x + 9, Math.max(8, y) + 4);
    }
  });
}

/**
 * A named line at each alert.
 * @param {UPlot} chart
 * @param {Life} life
 */
export function drawMarks(chart, { marks }) {
  within(chart, (pen) => {
    const { min = 0, max = 1 } = chart.scales.y;
    marks.forEach(({ cuttingSeconds, label, tone }, order) => {
      const minute = cuttingSeconds / 60;
      trace(chart, [[minute, min], [minute, max]], tone, 1, [3, 3]);
      const x = chart.valToPos(minute, 'x');
      pen.textAlign = x > 120 ? 'right' : 'left';
      pen.fillText(label, x + (x > 120 ? -5 : 5), chart.valToPos(min, 'y') - 8 - 17 * (order % 5));
    });
  });
}
