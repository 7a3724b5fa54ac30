/** @import { Measurement, Tool } from '../shared/types.js' */
import { Refusal, all, path } from '../shared/api.js';
import { ask, attempt, typed } from '../shared/dialog.js';
import { html, nothing } from '../shared/lit.js';
import { options } from '../shared/parts.js';
import { editedMm, figure, length, toMm, unit } from '../shared/units.js';
import { dateTime, inWords } from '../shared/words.js';
import { keypad } from './keypad.js';

const LARGEST_MM = 5;
const REASONS = ['WORN', 'BROKEN', 'CHIPPED', 'POOR_FINISH', 'JOB_ENDED', 'OTHER'];

/** @param {Tool} tool */
const place = (tool) => `${tool.machine} · ${tool.station}`;

/** @param {Tool} tool */
const open = (tool) => location.assign(`/tools/${tool.id}`);

/** @param {Tool} tool */
export function measure(tool) {
  ask({
    title: `Measurement on ${place(tool)}`,
    body: keypad(),
    yes: 'Save',
    act: async (form, send) => {
      const wearMm = toMm(form.get('wear'));
      if (wearMm === null || wearMm > LARGEST_MM) throw new Refusal(`Give the wear in ${unit()}, up to ${length(LARGEST_MM)}.`);
      await send(path`/tools/${tool.id}/measurements`, 'POST', { wearMm });
      return `Saved ${length(wearMm)}`;
    },
  });
}

/** @param {Tool} tool @param {Measurement} reading */
export function withdraw(tool, reading) {
  ask({
    title: `Withdraw ${length(reading.wearMm)}?`,
    body: html`<p>The estimate will be as if the reading of ${dateTime(reading.measuredAt)} had never been taken.</p>`,
    yes: 'Yes, withdraw',
    act: (_, send) => send(path`/tools/${tool.id}/measurements/${reading.id}`, 'DELETE').then(() => 'Withdrawn'),
  });
}

/** @param {Tool} tool */
export function index(tool) {
  ask({
    title: `Index ${place(tool)}?`,
    body: html`<p>This ends edge ${tool.edge}, and starts edge ${tool.edge + 1} of the same insert.</p>`,
    yes: 'Yes, indexed',
    act: (_, send) => send(path`/tools/${tool.id}/index`, 'POST', {}).then(open),
  });
}

/**
 * The old edge is retired first: that is refused if someone else has changed it meanwhile.
 * @param {Tool} tool
 * @param {string} [at] when it was changed, if not just now
 */
export function change(tool, at) {
  ask({
    title: `New insert in ${place(tool)}`,
    body: html`<p>${at ? `It was changed on ${dateTime(at)}.` : 'It has just been changed.'} Why did the old one come out?</p>
      <div class="buttons">
        ${REASONS.map((why) => html`<button name="reason" value=${why} class=${why === (tool.state === 'BROKEN' ? 'BROKEN' : 'WORN') ? 'primary' : ''}>${inWords(why)}</button>`)}
      </div>`,
    act: async (form, send) => {
      const old = await send(path`/tools/${tool.id}/retire`, 'POST', { reason: form.get('reason'), at });
      open(await send('/tools', 'POST', { machine: tool.machine, station: tool.station, mountedAt: old.retiredAt }));
    },
  });
}

/** @param {Tool} tool */
export function edit(tool) {
  attempt(async () => {
    const [types, profiles] = await Promise.all([all('/tool-types'), all('/profiles')]);
    const names = [...new Set(profiles.map((profile) => profile.name))];
    /** @type {(label: string, name: string, all: string[], chosen: string | null) => unknown} */
    const pick = (label, name, values, chosen) =>
      html`<label>${label} <select name=${name}>${chosen ? nothing : options([['', 'None']])}${options(values.map((value) => [value]), chosen ?? '')}</select></label>`;
    ask({
      title: `Settings of ${place(tool)}`,
      body: html`
        <label>Wear limit, ${unit()} <input name="limit" inputmode="decimal" value=${figure(tool.limitMm)} required></label>
        ${pick('Tool type', 'toolType', types.map((type) => type.id), tool.toolType)}
        ${pick('Profile', 'profile', names, tool.profile)}`,
      yes: 'Save',
      act: async (form, send) => {
        /** @type {<T>(value: T, old: T) => T | null} */
        const ifNew = (value, old) => (value === old ? null : value);
        await send(path`/tools/${tool.id}`, 'PATCH', {
          limitMm: ifNew(editedMm(form.get('limit'), tool.limitMm), tool.limitMm),
          toolType: ifNew(typed(form, 'toolType'), tool.toolType),
          profile: ifNew(typed(form, 'profile'), tool.profile),
        });
        return 'Saved';
      },
    });
    return '';
  });
}
