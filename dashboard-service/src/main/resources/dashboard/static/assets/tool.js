/** @import { Measurement, Tool } from './api.js' */
import { Refusal, all, call, keepFresh } from './api.js';
import { WearChart } from './chart.js';
import { byId, fill, part, showList } from './dom.js';
import { STATES, activity, dateTime, duration, mm } from './words.js';

const CHART_POINTS = 600;
const STATUSES = {
  PENDING: 'On its way',
  APPLIED: 'Applied',
  DOUBTED: '▲ Doubted: far from the estimate',
  UNUSED: 'Could not be applied',
  WITHDRAWN: 'Withdrawn',
};

const path = location.pathname;
const page = byId('tool', HTMLElement);
const chart = new WearChart(byId('chart', HTMLElement));
const refusal = byId('refusal', HTMLElement);
const dialog = byId('confirm', HTMLDialogElement);
const wearInput = byId('wear', HTMLInputElement);
/** @type {Tool} */
let tool;
let busy = false;

async function refresh() {
  const loading = byId('loading', HTMLElement);
  const [latest, history, measurements] = await Promise.all([
    call(path),
    call(`${path}/history?points=${CHART_POINTS}`),
    all(`${path}/measurements?limit=1000`),
  ]).finally(() => (loading.hidden = true));
  tool = latest;
  page.hidden = false;
  showTool();
  chart.show(tool, history.items, measurements);
  showList(byId('measurements', HTMLElement), 'measurement', [...measurements].reverse(), showMeasurement);
  part(page, 'table').hidden = measurements.length === 0;
  part(page, 'unmeasured').hidden = measurements.length > 0;
}

function showTool() {
  const name = `${tool.machine} · ${tool.station}`;
  const advice = 'A measurement now would be worth taking.';
  const notice = tool.retiredAt ? '' : [tool.wearAccelerating ? 'The wear is accelerating.' : '', tool.note, tool.measureNow ? advice : ''].join(' ').trim();
  const profile = tool.profile ? `profile “${tool.profile}”, version ${tool.profileVersion}` : 'no profile';
  /** @param {number | null} parts */
  const whole = (parts) => (parts === null ? '–' : String(Math.floor(parts)));
  document.title = `${name} · Flankwatch`;
  page.dataset.state = tool.retiredAt ? 'RETIRED' : tool.state;
  fill(page, {
    name,
    notice,
    state: tool.retiredAt ? 'Retired' : tool.status === 'UNMOUNTED' ? 'Unmounted' : STATES[tool.state],
    activity: tool.retiredAt ? dateTime(tool.retiredAt) : activity([tool]).text,
    wear: mm(tool.wearMm),
    'wear-range': range(tool.wearLowMm, tool.wearHighMm, (wear) => wear.toFixed(3)),
    time: duration(tool.remainingSeconds),
    'time-range': range(tool.remainingLowSeconds, tool.remainingHighSeconds, duration),
    parts: whole(tool.remainingParts),
    'parts-range': range(tool.remainingLowParts, tool.remainingHighParts, whole),
    cut: duration(tool.cuttingSeconds),
    mounted: `since ${dateTime(tool.mountedAt)}`,
    'chart-title': tool.wearMm === null ? 'Signal level, as a multiple of the first' : 'Flank wear',
    basis: `Method ${tool.method}, with ${profile}. A change is called when the risk of passing ${mm(tool.limitMm)} before the next chance is above ${Number((100 * tool.risk).toPrecision(3))}%.`,
  });
  part(page, 'notice').hidden = !notice;
  part(page, 'simulated').hidden = !tool.simulated;
  part(page, 'change').hidden = tool.status !== 'MOUNTED';
}

/**
 * @param {number | null} low
 * @param {number | null} high
 * @param {(value: number) => string} words
 */
function range(low, high, words) {
  return low === null || high === null ? 'not known yet' : `90%: ${words(low)} to ${words(high)}`;
}

/**
 * @param {HTMLElement} row
 * @param {Measurement} measurement
 */
function showMeasurement(row, measurement) {
  row.dataset.status = measurement.status;
  fill(row, {
    taken: dateTime(measurement.measuredAt),
    after: duration(measurement.cuttingSeconds),
    wear: mm(measurement.wearMm),
    status: STATUSES[measurement.status],
  });
  const withdraw = part(row, 'withdraw');
  withdraw.hidden = measurement.status === 'WITHDRAWN';
  withdraw.onclick = () => act(() => call(`${path}/measurements/${measurement.id}`, 'DELETE'));
}

/**
 * Does one thing at a time, so that a double tap does not do it twice.
 * @param {() => Promise<unknown>} action
 */
async function act(action) {
  if (busy) return;
  busy = true;
  refusal.hidden = true;
  try {
    await action();
    await refresh();
  } catch (failure) {
    refusal.textContent = failure instanceof Refusal ? failure.message : 'The system did not answer. See whether it was saved before you try again.';
    refusal.hidden = false;
    refusal.scrollIntoView({ block: 'nearest' });
  }
  busy = false;
}

byId('measure', HTMLFormElement).addEventListener('submit', (event) => {
  event.preventDefault();
  act(async () => {
    const text = wearInput.value.trim().replace(',', '.');
    if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new Refusal('Enter the wear in millimetres, such as 0.18.');
    await call(`${path}/measurements`, 'POST', { wearMm: Number(text) });
    wearInput.value = '';
  });
});

byId('change', HTMLElement).addEventListener('click', () => {
  fill(dialog, {
    what: `This retires the edge on station ${tool.station} of ${tool.machine}, and starts a new one. It cannot be undone.`,
    then: tool.newEdgeSince ? `Yes, at ${dateTime(tool.newEdgeSince)}` : '',
  });
  part(dialog, 'then').hidden = !tool.newEdgeSince;
  dialog.returnValue = '';
  dialog.showModal();
});

dialog.addEventListener('close', () => {
  if (!dialog.returnValue) return;
  act(async () => {
    const mountedAt = dialog.returnValue === 'then' ? tool.newEdgeSince : null;
    const mounted = await call('/tools', 'POST', { machine: tool.machine, station: tool.station, mountedAt });
    location.assign(`/tools/${mounted.id}`);
  });
});

keepFresh(refresh);
