// The section of the set-up for camera stations.
/** @import { Camera, Photo } from './types.js' */
import { adminButton, askToDelete, none, section } from '../setup/section.js';
import { all, call, path, Refusal } from '../shared/api.js';
import { ask, attempt, typed } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { table } from '../shared/parts.js';
import { may } from '../shared/session.js';
import { length, toNumber } from '../shared/units.js';
import { count, dateTime } from '../shared/words.js';
import { fileButton, PHOTO_TYPES, teachingState } from './controls.js';
import { askRule } from './rule.js';

const WAITING_SHOWN = 50;

/** @param {Camera} camera */
const scaleOf = (camera) => String(Number(camera.umPerPixel.toPrecision(4)));

/** @param {Camera[]} others @param {Camera} [camera] */
function edit(others, camera) {
  ask({
    title: camera ? camera.id : 'New camera',
    body: html`
      ${camera ? nothing : html`<label>Name <input name="id" required maxlength="64" placeholder="cell A"></label>`}
      <label>Description <input name="description" value=${camera?.description ?? ''} maxlength="500"></label>
      <label>Scale, µm a pixel <input name="scale" inputmode="decimal" value=${camera ? scaleOf(camera) : ''}></label>
      <label>Or a photo of a rule, taken by this camera <input type="file" name="rule" accept=${PHOTO_TYPES}></label>`,
    yes: 'Save',
    act: async (form) => {
      const name = camera?.id ?? typed(form, 'id') ?? '';
      if (!camera && others.some((other) => other.id === name)) throw new Refusal('There is a camera of this name already.');
      /** @param {object} scale */
      const save = async (scale) => `Saved, with ${scaleOf(await call(path`/cameras/${name}`, 'PUT', { description: typed(form, 'description'), ...scale }))} µm a pixel`;
      const rule = form.get('rule');
      if (rule instanceof File && rule.size) return askRule(rule, save);
      if (!typed(form, 'scale')) throw new Refusal('Give the scale, or a photo of a rule.');
      const unchanged = camera && typed(form, 'scale') === scaleOf(camera);
      return save(unchanged ? { umPerPixel: camera.umPerPixel, sidePixels: camera.sidePixels } : { umPerPixel: toNumber(form.get('scale')) });
    },
  });
}

/** @param {Camera} camera */
function taught({ id, taughtAt, taughtPhotos, overlap, fromFile }) {
  if (!taughtAt) return html`<p>Untaught</p><p class="muted">It needs clear, evenly lit photos.</p>`;
  return html`<p>With ${count(taughtPhotos ?? 0, 'photo')}${fromFile ? ', from a file' : ''}</p>
    <p class="muted">${dateTime(taughtAt)} · overlap ${overlap?.toFixed(2)} · <a href=${path`/api/v1/cameras/${id}/skill`} download>Download</a></p>`;
}

/** @param {Camera} camera @param {Camera[]} found */
function row(camera, found) {
  const route = path`/cameras/${camera.id}`;
  const teach = () => attempt(() => call(`${route}/teaching`, 'POST').then(() => 'Teaching has begun'));
  const load = (/** @type {File} */ file) => attempt(() => call(`${route}/skill`, 'PUT', file).then(() => 'Loaded'));
  return html`<tr>
    <td><strong>${camera.id}</strong><p class="muted">${camera.description}</p></td>
    <td class="nowrap">${scaleOf(camera)} µm a pixel</td>
    <td>${taught(camera)}${teachingState(camera)}</td>
    <td>${camera.maskedPhotos}</td>
    <td><div class="row camera-actions">
      ${may('OPERATOR') && camera.maskedPhotos && !camera.fromFile ? html`<button ?disabled=${camera.progress !== null} @click=${teach}>Teach</button>` : nothing}
      ${camera.taughtAt ? adminButton('Make untaught', () => askToDelete(`Make ${camera.id} untaught?`, 'Its scale and its masks stay.', 'Yes, forget', `${route}/skill`)) : nothing}
      ${may('ADMIN') && !camera.taughtAt ? fileButton('Load a station file', load) : nothing}
      ${adminButton('Edit', () => edit(found, camera))}
      ${adminButton('Remove', () => askToDelete(`Remove ${camera.id}?`, 'Its masks go with it. Its photos and readings stay.', 'Yes, remove', route))}
    </div></td>
  </tr>`;
}

/** @param {Photo} photo */
const waitingRow = (photo) => html`<tr>
  <td><a href="/tools/${photo.toolId}?photo=${photo.id}">${photo.machine} · ${photo.station}</a></td>
  <td>${dateTime(photo.takenAt)}</td>
  <td class="nowrap">${length(photo.wearMm)}</td>
  <td>${photo.reason}</td>
</tr>`;

export async function cameras() {
  /** @type {[Camera[], {items: Photo[]}]} */
  const [found, { items: waiting }] = await Promise.all([all('/cameras'), call(`/photos?status=DOUBTFUL&limit=${WAITING_SHOWN}`)]);
  return () => [
    section(
      'Cameras',
      'A camera is a fixed lens and light with a known scale. To teach it, paint the land on a few of its photos on their tools’ pages, or load what flankwatch teach wrote.',
      adminButton('Add a camera', () => edit(found), 'primary'),
      found.length ? table('Cameras', ['Camera', 'Scale', 'Taught', 'Masks', ''], found.map((camera) => row(camera, found))) : none('There is none yet.'),
    ),
    waiting.length ? section('Doubtful photos', 'They do not count until a person has looked.', nothing, table('Doubtful photos', ['Tool', 'Taken', 'Read as', 'Why'], waiting.map(waitingRow))) : nothing,
  ];
}
