/** @import { Profile } from '../shared/types.js' */
import { all, path } from '../shared/api.js';
import { ask } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { badge, table } from '../shared/parts.js';
import { length } from '../shared/units.js';
import { byName, count, dateTime } from '../shared/words.js';
import { adminButton, none, section } from './section.js';

/** @type {Record<string, string>} */
const ORIGINS = { UPLOADED: 'uploaded', COLLECTOR: 'from a collector', LEARNT: 'learnt here' };

function upload() {
  ask({
    title: 'Upload a profile',
    body: html`<label>A file from <code>flankwatch learn</code> <input type="file" name="file" accept=".yaml,.yml" required></label>
      <p class="muted">It becomes the active version of its name, also for the tools that are mounted.</p>`,
    yes: 'Upload',
    act: async (form, send) => {
      const added = await send('/profiles', 'POST', new Blob([form.get('file') ?? ''], { type: 'application/yaml' }));
      return `“${added.name}” is now at version ${added.version}`;
    },
  });
}

/** @param {Profile} profile */
function activate({ name, version, active, learning }) {
  ask({
    title: `Use version ${version} of “${name}”`,
    body: html`<p>Mounted and coming tools will use it.</p>
      <label><input type="checkbox" name="learning" ?checked=${active && learning}> Replace it when a better one is learnt</label>`,
    yes: 'Use it',
    act: (form, send) => send(path`/profiles/${name}/active`, 'PUT', { version, learning: form.has('learning') }).then(() => 'Saved'),
  });
}

/** @type {{name: string, version: number, measurements: number, errorMm: number}[] | undefined} asked for once, as it is slow to change */
let inService;

/** @param {Profile} profile @param {boolean} first of its name */
function row(profile, first) {
  const { name, version, active, errorMm, predecessorErrorMm } = profile;
  const served = inService?.find((one) => one.name === name && one.version === version);
  return html`<tr class=${first ? '' : 'joined'}>
    <td>${first ? html`<strong>${name}</strong>` : nothing}</td>
    <td class="nowrap">${version} ${active ? badge('calm', profile.learning ? 'Active' : 'Active, fixed') : nothing}</td>
    <td>${dateTime(profile.createdAt)}<p class="muted">${ORIGINS[profile.origin]}</p></td>
    <td>${profile.lives}</td>
    <td>${length(errorMm)}${predecessorErrorMm === null ? nothing : html`<p class="muted">${length(predecessorErrorMm)} before</p>`}</td>
    <td>${served ? html`${length(served.errorMm)}<p class="muted">${count(served.measurements, 'measurement')}</p>` : '–'}</td>
    <td class="end">
      <a class="button" href=${path`/api/v1/profiles/${name}/versions/${version}`} download="${name}-${version}.yaml">Download</a>
      ${adminButton(active ? 'Change' : 'Use', () => activate(profile))}
    </td>
  </tr>`;
}

export async function profiles() {
  inService ??= await all('/profile-accuracy');
  /** @type {Profile[]} */
  const versions = (await all('/profiles')).sort((a, b) => byName(a.name, b.name) || b.version - a.version);
  return () => section(
    'Profiles',
    'What is known of one kind of tool in one kind of work. A version that was learnt here is tested on lives that it has not seen. In service, each measurement is set against the estimate before it.',
    adminButton('Upload a profile', upload, 'primary'),
    versions.length
      ? table('Profile versions', ['Profile', 'Version', 'Added', 'Lives', 'Error in testing', 'Error in service', ''], versions.map((one, i) => row(one, one.name !== versions[i - 1]?.name)))
      : none('There is none yet. One is learnt by itself from a station’s first measured lives.'),
  );
}
