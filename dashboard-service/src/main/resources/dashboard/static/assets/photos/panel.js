// The photos of a tool, over its life.
/** @import { Tool } from '../shared/types.js' */
/** @import { Camera, Photo } from './types.js' */
import { all, call, query } from '../shared/api.js';
import { ask, attempt, reason, toast } from '../shared/dialog.js';
import { html, nothing, repeat } from '../shared/lit.js';
import { redraw, refresh } from '../shared/page.js';
import { badge, menu, simulatedTag, tile } from '../shared/parts.js';
import { may } from '../shared/session.js';
import { length } from '../shared/units.js';
import { dateTime, inWords } from '../shared/words.js';
import { fileButton, PHOTO_TYPES, teachingState } from './controls.js';
import { correct } from './correct.js';
import { imageOf, legend, marks, picture } from './overlay.js';
import { paint } from './paint.js';

const LAST_CAMERA = 'flankwatch.camera';

/** @type {Record<Photo['status'], string>} */
const MEANINGS = {
  MEASURED: 'It went to the estimate as a measurement.',
  CONFIRMED: 'A person confirmed it, and it went to the estimate.',
  CORRECTED: 'A person set the lines, and they went to the estimate.',
  DOUBTFUL: 'It does not count until a person says so.',
  REFUSED: 'It does not count.',
  DISCARDED: 'A person said that it does not count.',
};

let chosenId = new URLSearchParams(location.search).get('photo');
let scrolledTo = '';
let plain = false;
let busy = false;
let refusal = '';

/** @param {Camera[]} cameras */
const cameraInUse = (cameras) => cameras.find((one) => one.id === localStorage.getItem(LAST_CAMERA)) ?? cameras[0];

/** @param {Photo} photo */
function statusBadge({ status }) {
  if (status === 'DOUBTFUL') return badge('notice', 'Doubtful');
  return badge(status === 'REFUSED' || status === 'DISCARDED' ? 'unknown' : 'calm', inWords(status));
}

/** @param {Tool} tool @param {Camera} camera @param {File} file */
async function upload(tool, camera, file) {
  [busy, refusal] = [true, ''];
  redraw();
  try {
    /** @type {Photo} */
    const photo = await call(`/tools/${tool.id}/photos${query({ camera: camera.id, takenAt: tool.retiredAt })}`, 'POST', file);
    chosenId = photo.id;
    toast(photo.measurementId ? `Measured ${length(photo.wearMm)}` : `${inWords(photo.status)}. ${MEANINGS[photo.status]}`);
  } catch (failure) {
    refusal = `${file.name}: ${reason(failure)}`;
  }
  busy = false;
  refresh();
}

/** @param {Tool} tool @param {Camera[]} cameras */
function uploads(tool, cameras) {
  if (!may('OPERATOR') || !cameras.length) return nothing;
  const take = (/** @type {File} */ file) => upload(tool, cameraInUse(cameras), file);
  return html`<div class="row screen-only">
    ${cameras.length > 1 ? menu('Camera', cameras.map((one) => [one.id]), cameraInUse(cameras).id, (id) => localStorage.setItem(LAST_CAMERA, id)) : nothing}
    ${fileButton('Take a photo', take, { accept: 'image/*', capture: true, busy, className: 'big on-touch' })}
    ${fileButton(busy ? 'Measuring…' : 'Upload a photo', take, { accept: PHOTO_TYPES, busy, className: 'big' })}
  </div>`;
}

/** @param {Photo} photo */
function remove(photo) {
  ask({
    title: 'Delete this photo?',
    body: html`<p>It cannot be brought back.</p>`,
    yes: 'Yes, delete',
    act: (_, send) => send(`/photos/${photo.id}`, 'DELETE').then(() => 'Deleted'),
  });
}

/** @param {Photo} photo @param {Camera | undefined} camera */
function actions(photo, camera) {
  if (!may('OPERATOR')) return nothing;
  /** @type {(verb: string, done: string) => () => void} */
  const say = (verb, done) => () => attempt(() => call(`/photos/${photo.id}/${verb}`, 'POST').then(() => done));
  const waits = photo.status === 'DOUBTFUL';
  return html`<div class="buttons screen-only">
    ${photo.lines && !photo.measurementId ? html`<button @click=${say('confirm', 'Confirmed')}>The lines are right</button>` : nothing}
    <button @click=${() => correct(photo)}>${photo.lines ? 'Correct the lines' : 'Draw the lines'}</button>
    ${camera && photo.hasOriginal ? html`<button @click=${() => paint(photo, camera)}>${photo.hasMask ? 'Change the mask' : 'Paint a mask'}</button>` : nothing}
    ${photo.measurementId || waits ? html`<button @click=${say('discard', 'Discarded')}>Discard</button>` : html`<button @click=${() => remove(photo)}>Delete</button>`}
  </div>`;
}

/** @param {Photo} photo @param {Camera | undefined} camera */
function detail(photo, camera) {
  const why = photo.reason && (photo.status === 'DOUBTFUL' || photo.status === 'REFUSED') ? html`<strong>${photo.reason.charAt(0).toUpperCase()}${photo.reason.slice(1)}.</strong> ` : '';
  const toggle = () => {
    plain = !plain;
    redraw();
  };
  return html`<div class="photo-detail">
    <figure class="stack">
      <div class="scene" .style=${`--shape: ${photo.widthPixels / photo.heightPixels}`}>${picture(photo, imageOf(photo, 'preview'), `The edge on ${dateTime(photo.takenAt)}`, plain ? nothing : marks(photo.lines, photo.land))}</div>
      ${photo.lines ? html`<figcaption class="row spread">${legend()}<button class="quiet screen-only" @click=${toggle}>${plain ? 'Show' : 'Hide'} the lines</button></figcaption>` : nothing}
    </figure>
    <div class="stack">
      <div class="row"><h3>${dateTime(photo.takenAt)}</h3>${statusBadge(photo)}${simulatedTag(photo.simulated)}</div>
      ${photo.lines ? html`<dl class="tiles">${tile('VB', length(photo.wearMm), photo.sigmaMm === null ? '' : `σ ${length(photo.sigmaMm)}`, 'photo-wear')}${tile('VBmax', length(photo.wearMaxMm))}</dl>` : nothing}
      <p id="photo-verdict">${why}${MEANINGS[photo.status]}</p>
      ${actions(photo, camera)}
      ${camera ? teachingState(camera) : nothing}
      <p class="muted">${photo.camera ?? 'A camera that was removed'} · ${Number(photo.umPerPixel.toPrecision(4))} µm a pixel${photo.hasOriginal ? html` · <a href=${imageOf(photo, 'original')} download>Download the photo</a>` : nothing}</p>
    </div>
  </div>`;
}

/** @param {Photo[]} found @param {Photo} chosen */
function film(found, chosen) {
  if (scrolledTo !== chosen.id) {
    scrolledTo = chosen.id;
    requestAnimationFrame(() => {
      const item = /** @type {HTMLElement | null} */ (document.querySelector('.film li:has([aria-pressed=true])'));
      item?.parentElement?.scrollTo(item.offsetLeft - (item.parentElement.clientWidth - item.clientWidth) / 2, 0);
    });
  }
  /** @param {Photo} photo */
  const choose = (photo) => {
    chosenId = photo.id;
    redraw();
  };
  /** @param {Photo} photo */
  const frame = (photo) => html`<li><button aria-pressed=${photo === chosen} @click=${() => choose(photo)}>
    <span class="scene" .style=${`--shape: ${photo.widthPixels / photo.heightPixels}`}>${picture(photo, imageOf(photo, 'thumbnail'), '', marks(photo.lines, photo.land))}</span>
    ${photo.measurementId ? length(photo.wearMm) : statusBadge(photo)}
    <span class="muted">${dateTime(photo.takenAt)}</span>
  </button></li>`;
  return html`<ol class="film" aria-label="Photos, oldest first">${repeat(found, (photo) => photo.id, frame)}</ol>`;
}

/** @param {Tool} tool */
export async function photos(tool) {
  /** @type {[Photo[], Camera[]]} */
  const [found, cameras] = await Promise.all([all(`/tools/${tool.id}/photos`), all('/cameras')]);
  return () => {
    if (!found.length && !cameras.length && !may('ADMIN')) return nothing;
    const chosen = found.find((photo) => photo.id === chosenId) ?? found.at(-1);
    const empty = cameras.length ? 'This edge has not been photographed.' : html`A photo of the edge can measure it. <a href="/setup/cameras">Set up a camera</a> first.`;
    return html`<section id="photos" class="card stack" aria-busy=${busy}>
      <div class="row spread"><h2>Photos</h2>${uploads(tool, cameras)}</div>
      <p id="photo-refusal" class="error" role="alert">${refusal}</p>
      ${chosen ? [film(found, chosen), detail(chosen, cameras.find((one) => one.id === chosen.camera))] : html`<p class="muted">${empty}</p>`}
    </section>`;
  };
}
