/** @import { Point } from '../shared/types.js' */
import { all, call, query } from '../shared/api.js';
import { reason, typed } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { redraw } from '../shared/page.js';
import { options, tile, valueOf } from '../shared/parts.js';
import { stateBadge } from '../shared/tools.js';
import { converted, figure, length, toMm, toNumber, unit } from '../shared/units.js';
import { WearChart } from '../shared/wear-chart.js';
import { inWords, minutes } from '../shared/words.js';
import { section } from './section.js';

/** @typedef {{method: string, limitMm: number, channels: string[], notes: string[], points: Point[]}} Replayed */

const PLAY_FRAMES = 120;
const FRAME_MS = 40;

let chart = new WearChart();
/** @type {Replayed | undefined} */
let replayed;
let shown = 0;
let busy = false;
let refusal = '';
let timer = 0;

/** @param {number} points how many of them to show */
function seek(points) {
  clearTimeout(timer);
  shown = points;
  redraw();
}

/** @param {number} [frame] */
function play(frame = matchMedia('(prefers-reduced-motion)').matches ? PLAY_FRAMES : 1) {
  seek(Math.ceil(((replayed?.points.length ?? 0) * frame) / PLAY_FRAMES));
  if (frame < PLAY_FRAMES) timer = setTimeout(() => play(frame + 1), FRAME_MS);
}

/** @param {SubmitEvent} event */
async function upload(event) {
  event.preventDefault();
  const form = new FormData(/** @type {HTMLFormElement} */ (event.target));
  [busy, refusal, replayed, chart] = [true, '', undefined, new WearChart()];
  redraw();
  try {
    const route = `/replays${query({ profile: typed(form, 'profile'), limitMm: toMm(form.get('limit')), map: typed(form, 'map'), rateHz: toNumber(form.get('rate')) })}`;
    replayed = await call(route, 'POST', new Blob([form.get('file') ?? '']));
  } catch (failure) {
    refusal = reason(failure);
  }
  busy = false;
  play();
}

/** @param {Replayed} result */
function outcome({ method, limitMm, channels, notes, points }) {
  const seen = points.slice(0, shown);
  const at = seen.at(-1);
  const remarks = [...notes, ...new Set(points.map((point) => point.note).filter(Boolean))];
  const marks = ['WARNING', 'CHANGE'].flatMap((state) => {
    const first = seen.find((point) => point.state === state);
    return first ? [{ cuttingSeconds: first.cuttingSeconds, label: inWords(state), tone: `--${state.toLowerCase()}` }] : [];
  });
  return html`<section id="replayed" class="card stack">
    ${at ? html`
      <dl class="tiles">
        ${tile('Wear', length(at.wearMm), at.wearMm === null ? 'choose a profile to get a figure' : `${figure(at.wearLowMm)} to ${figure(at.wearHighMm)}`, 'wear-now')}
        ${tile('State', stateBadge(at.state))}
        ${tile('Cutting left to the limit', at.remainingSeconds === null ? '–' : minutes(at.remainingSeconds))}
        ${tile('Cut so far', minutes(at.cuttingSeconds))}
      </dl>
      ${chart.show({ points: seen, limitMm, forecast: at, readings: [], marks, earlier: [], wholeSeconds: points[points.length - 1].cuttingSeconds })}
      <div class="row player">
        <button @click=${() => play(1)}>Play again</button>
        <input type="range" aria-label="Place in the recording" min="1" max=${points.length} .value=${String(shown)} @input=${(/** @type {Event} */ event) => seek(Number(valueOf(event)))}>
      </div>` : html`<h2>No cut was found in this recording</h2>`}
    <p class="muted">By the method ${method}, from ${channels.join(', ') || 'cutting time alone'}.</p>
    ${remarks.length ? html`<ul class="muted">${remarks.map((note) => html`<li>${converted(note)}</li>`)}</ul>` : nothing}
  </section>`;
}

export async function replay() {
  const names = [...new Set((await all('/profiles')).map((profile) => profile.name))];
  return () => html`
    ${section('Replay a recording', 'See what the system would have said of one edge. It takes CSV, gzip, xlsx, LabVIEW and DynoWare files of up to 20 MB, and stores nothing.', nothing, html`
      <form class="upload" @submit=${upload}>
        <label>Recording <input type="file" name="file" required></label>
        <label>Profile <select name="profile">${options([['', 'None: the trend only'], ...names.map((name) => [name])])}</select></label>
        <label>Limit, ${unit()} <input name="limit" inputmode="decimal" placeholder="the profile’s" size="10"></label>
        <label>Columns, as --map <input name="map" placeholder="Fz=force_cutting_n" size="16"></label>
        <label>Hz, as --rate <input name="rate" inputmode="decimal" placeholder="the file’s" size="8"></label>
        <button class="primary" ?disabled=${busy}>${busy ? 'Replaying…' : 'Replay'}</button>
      </form>
      <p id="refusal" class="error" role="alert">${refusal}</p>`)}
    ${replayed ? outcome(replayed) : nothing}`;
}
