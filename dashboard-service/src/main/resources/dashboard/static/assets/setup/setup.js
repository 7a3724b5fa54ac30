import { Refusal } from '../shared/api.js';
import { html, nothing } from '../shared/lit.js';
import { entitle, run, subject } from '../shared/page.js';
import { may } from '../shared/session.js';
import { SECTIONS } from './sections.js';

async function load() {
  const section = SECTIONS.find(({ name }) => name === subject());
  if (!section) throw new Refusal('The set-up has no such section.', 404);
  if (!may(section.role)) throw new Refusal(`This section needs the role ${section.role.toLowerCase()}.`, 403);
  entitle(section.title);
  return section.panel();
}

/** @param {() => unknown} panel */
function show(panel) {
  return html`
    <h1>Set-up</h1>
    <nav class="tabs" aria-label="Sections">
      ${SECTIONS.filter(({ role }) => may(role)).map(({ name, title }) => html`<a href="/setup${name && `/${name}`}" aria-current=${name === subject() ? 'page' : nothing}>${title}</a>`)}
    </nav>
    ${panel()}`;
}

run(load, show, 3000);
