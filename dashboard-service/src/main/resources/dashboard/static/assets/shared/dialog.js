import { Refusal, call } from './api.js';
import { html, nothing, render } from './lit.js';
import { refresh } from './page.js';

const TOAST_MS = 5000;
let toastTimer = 0;

/** @typedef {(route: string, method: string, body?: object) => Promise<any>} Send */

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {unknown} [body] text and fields; it may hold submit buttons of its own
 * @property {string} [yes] the label of the main button
 * @property {string} [no]
 * @property {(form: FormData, send: Send) => Promise<string | void>} [act] may give words to confirm it with
 */

/** @param {string} text shown for a moment, and read out */
export function toast(text) {
  const element = /** @type {HTMLElement} */ (document.getElementById('toast'));
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ''), TOAST_MS);
}

/** @param {unknown} failure */
export function reason(failure) {
  return failure instanceof Refusal ? failure.message : 'The system did not answer. It is safe to try again.';
}

/**
 * Does something that needs no question.
 * @param {() => Promise<string>} act gives words to confirm it with
 */
export async function attempt(act) {
  toast(await act().catch(reason));
  refresh();
}

/**
 * Asks in a dialog, which stays open with the reason if the answer is refused. All tries from one dialog carry one
 * idempotency key, so a second tap after a lost answer changes nothing twice.
 * @param {Question} question
 */
export function ask({ title, body, yes, no = 'Cancel', act }) {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  const key = crypto.getRandomValues(new Uint32Array(4)).join('-');
  let busy = false;

  /** @param {SubmitEvent} event */
  async function submit(event) {
    event.preventDefault();
    if (busy) return;
    const form = new FormData(/** @type {HTMLFormElement} */ (event.target), event.submitter);
    busy = true;
    draw('');
    try {
      const done = await act?.(form, (route, method, content) => call(route, method, content, key));
      dialog.close();
      if (done) toast(done);
      refresh();
    } catch (failure) {
      busy = false;
      draw(reason(failure));
    }
  }

  /** @param {string} refusal */
  function draw(refusal) {
    render(
      html`<form class="stack" aria-busy=${busy} @submit=${submit}>
        <h2>${title}</h2>
        ${body}
        <p id="refusal" class="error" role="alert">${refusal}</p>
        <div class="buttons">
          <button type="button" @click=${() => dialog.close()}>${no}</button>
          ${yes ? html`<button class="primary">${yes}</button>` : nothing}
        </div>
      </form>`,
      dialog,
    );
  }

  dialog.setAttribute('aria-label', title);
  dialog.addEventListener('close', () => dialog.remove());
  draw('');
  dialog.showModal();
}

/**
 * @param {FormData} form
 * @param {string} name
 * @returns {string | null} null for an empty field
 */
export function typed(form, name) {
  return String(form.get(name) ?? '').trim() || null;
}
