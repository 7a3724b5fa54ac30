/** @import { ToolType } from '../shared/types.js' */
import { all, path } from '../shared/api.js';
import { ask, typed } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { options, table } from '../shared/parts.js';
import { editedMm, figure, length, toNumber, unit } from '../shared/units.js';
import { adminButton, none, section } from './section.js';

const BLANK = { material: '', profile: '', limitMm: null };
/** Rows for further materials that the dialog offers at a time. */
const SPARE_ROWS = 2;

/** @param {string} name @param {number | null} mm */
const limitInput = (name, mm) => html`<input name=${name} inputmode="decimal" value=${mm === null ? '' : figure(mm)}>`;

/** @param {string[]} profiles @param {ToolType} [type] */
function edit(profiles, type) {
  const rows = profiles.length ? [...(type?.assignments ?? []), ...Array(SPARE_ROWS).fill(BLANK)] : [];
  ask({
    title: type ? type.id : 'New tool type',
    body: html`
      ${type ? nothing : html`<label>Name <input name="id" required maxlength="64" placeholder="CNMG 120408"></label>`}
      <label>Description <input name="description" value=${type?.description ?? ''} maxlength="500"></label>
      <div class="thirds">
        <label>Edges <input name="edges" type="number" min="1" max="64" value=${type?.edges ?? 4} required></label>
        <label>Relief angle, ° <input name="relief" inputmode="decimal" value=${type?.reliefAngleDeg ?? ''}></label>
        <label>Limit, ${unit()} ${limitInput('limit', type?.limitMm ?? null)}</label>
      </div>
      ${rows.map((one, i) => html`<div class="thirds">
        <label>Material <input name="material${i}" value=${one.material} placeholder="any"></label>
        <label>Profile <select name="profile${i}">${options([['', 'None'], ...profiles.map((name) => [name])], one.profile)}</select></label>
        <label>Its limit, ${unit()} ${limitInput(`limit${i}`, one.limitMm)}</label>
      </div>`)}
      <p class="muted">A change counts for the edges that are mounted after it.</p>`,
    yes: 'Save',
    act: async (form, send) => {
      const assignments = rows.map((one, i) => ({ material: typed(form, `material${i}`), profile: typed(form, `profile${i}`), limitMm: editedMm(form.get(`limit${i}`), one.limitMm) }));
      await send(path`/tool-types/${type?.id ?? typed(form, 'id') ?? ''}`, 'PUT', {
        description: typed(form, 'description'),
        edges: Number(form.get('edges')),
        reliefAngleDeg: toNumber(form.get('relief')),
        limitMm: editedMm(form.get('limit'), type?.limitMm ?? null),
        assignments: assignments.filter((one) => one.profile),
      });
      return 'Saved';
    },
  });
}

export async function types() {
  const [found, versions] = await Promise.all([/** @type {Promise<ToolType[]>} */ (all('/tool-types')), all('/profiles')]);
  const profiles = [...new Set(versions.map((version) => version.name))];
  /** @param {ToolType} type */
  const row = (type) => html`<tr>
    <td><strong>${type.id}</strong><p class="muted">${type.description}</p></td>
    <td>${type.edges}</td>
    <td class="nowrap">${type.limitMm === null ? 'the profile’s' : length(type.limitMm)}</td>
    <td>${type.assignments.length ? type.assignments.map((one) => html`<p>${one.material || 'any material'}: ${one.profile}${one.limitMm === null ? '' : `, ${length(one.limitMm)}`}</p>`) : '–'}</td>
    <td class="end">${adminButton('Edit', () => edit(profiles, type))}</td>
  </tr>`;
  return () => section(
    'Tool types and limits',
    `An edge takes its limit from its own settings, or its type, or its profile, in that order. With none of them it is ${length(0.3)}.`,
    adminButton('Add a tool type', () => edit(profiles), 'primary'),
    found.length ? table('Tool types', ['Type', 'Edges', 'Limit', 'Profiles', ''], found.map(row)) : none('There is none yet.'),
  );
}
