/** @import { Machine } from '../shared/types.js' */
import { all, path } from '../shared/api.js';
import { ask, attempt, typed } from '../shared/dialog.js';
import { html } from '../shared/lit.js';
import { options } from '../shared/parts.js';

/** @param {Machine} machine */
export function mount(machine) {
  attempt(async () => {
    const types = await all('/tool-types');
    ask({
      title: `Mount a tool on ${machine.id}`,
      body: html`
        <label>Station, as the control names it <input name="station" required maxlength="64" autocomplete="off"></label>
        <label>Tool type <select name="toolType">${options([['', 'As before on this station'], ...types.map((type) => [type.id])])}</select></label>
        <label>Material, if the type has a profile for each <input name="material" autocomplete="off"></label>
        <label><input type="checkbox" name="used"> The edge is not new</label>
        <p class="muted">An edge that is on this station is retired.</p>`,
      yes: 'Mount',
      act: async (form, send) => {
        const [station, toolType, material] = ['station', 'toolType', 'material'].map((name) => typed(form, name));
        await send('/tools', 'POST', { machine: machine.id, station, toolType, material, used: form.has('used') });
        return 'Mounted';
      },
    });
    return '';
  });
}

/** @param {Machine} machine */
export function describe(machine) {
  ask({
    title: `Describe ${machine.id}`,
    body: html`<label>Make, cell or job <input name="description" value=${machine.description} maxlength="500"></label>`,
    yes: 'Save',
    act: (form, send) => send(path`/machines/${machine.id}`, 'PUT', { description: typed(form, 'description') }).then(() => 'Saved'),
  });
}
