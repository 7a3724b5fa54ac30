import { call, csrfToken } from './api.js';
import { html, nothing, render } from './lit.js';
import { choice } from './parts.js';
import { prefer, preference } from './preferences.js';
import { caller } from './session.js';

const TABS = [
  ['fleet', '/', 'Fleet'],
  ['plan', '/plan', 'Plan'],
  ['alerts', '/alerts', 'Alerts'],
  ['history', '/history', 'History'],
  ['setup', '/setup', 'Set-up'],
];
const MOST_COUNTED = 99;

const bar = document.getElementById('bar');
let openAlerts = '';

export async function loadBar() {
  if (!bar) return;
  const page = await call(`/alerts?status=OPEN&limit=${MOST_COUNTED}`);
  openAlerts = page.items.length === 0 ? '' : `${page.items.length}${page.next ? '+' : ''}`;
}

/** @param {() => void} redraw */
export function drawBar(redraw) {
  if (!bar) return;
  /** @type {(label: string, name: 'units' | 'theme', options: Record<string, string>) => unknown} */
  const setting = (label, name, options) =>
    choice(label, options, preference(name), (value) => {
      prefer(name, value);
      redraw();
    });
  render(
    html`
      <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="26" height="26">Flankwatch</a>
      <nav aria-label="Pages">
        ${TABS.map(
          ([tab, href, label]) => html`
            <a href=${href} aria-current=${tab === document.body.dataset.tab ? 'page' : nothing}>
              ${label}${tab === 'alerts' && openAlerts ? html`<span class="counter">${openAlerts}<span class="unseen"> open</span></span>` : nothing}
            </a>`,
        )}
      </nav>
      <button class="quiet account" popovertarget="account" aria-label="Preferences and account: ${caller.actor}">
        ${caller.actor.replace(/^\S+ /, '')} <span aria-hidden="true">▾</span>
      </button>
      <div id="account" class="card stack" popover>
        <p class="muted">Signed in as ${caller.actor}, ${caller.role.toLowerCase()}.<br>Times are in ${Intl.DateTimeFormat().resolvedOptions().timeZone}.</p>
        ${setting('Units', 'units', { mm: 'Millimetres', in: 'Inches' })}
        ${setting('Colours', 'theme', { auto: 'Auto', light: 'Light', dark: 'Dark' })}
        <form class="stack" action="/sign-out" method="post"><input type="hidden" name="_csrf" value=${csrfToken()}><button>Sign out</button></form>
      </div>`,
    bar,
  );
}
