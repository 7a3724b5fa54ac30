import { Refusal, now } from './api.js';
import { drawBar, loadBar } from './bar.js';
import { html, render } from './lit.js';
import { notice } from './parts.js';
import { loadCaller } from './session.js';
import { clockTime } from './words.js';

const RETRY_MS = 2000;
/** A page that is slow to load asks less often, so that it takes no more than this share of the time. */
const BUSY_SHARE = 0.2;

const main = /** @type {HTMLElement} */ (document.getElementById('page'));
const trouble = /** @type {HTMLElement} */ (document.getElementById('trouble'));

/** @type {() => unknown} */
let view = () => html`<p class="unseen">Loading…</p><div class="skeleton"></div><div class="skeleton tall"></div>`;
let wanted = false;
let wake = () => {};

/** Draws the page again from what it has. */
export function redraw() {
  drawBar(redraw);
  render(view(), main);
}

/** Loads the page's data again at once. */
export function refresh() {
  wanted = true;
  wake();
}

/**
 * Keeps a page live for as long as it is open, and says so when it cannot.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(data: T) => unknown} show
 * @param {number} [everyMs]
 */
export async function run(load, show, everyMs = 2000) {
  document.addEventListener('visibilitychange', refresh);
  redraw();
  let loadedAt = 0;
  for (;;) {
    const start = performance.now();
    let pauseMs = RETRY_MS;
    wanted = false;
    try {
      await loadCaller();
      const [data] = await Promise.all([load(), loadBar()]);
      view = () => show(data);
      loadedAt = now();
      say('');
      pauseMs = Math.max(everyMs, Math.min(10_000, (performance.now() - start) / BUSY_SHARE));
    } catch (failure) {
      explain(failure, loadedAt);
    }
    main.setAttribute('aria-busy', 'false');
    redraw();
    await pause(pauseMs);
  }
}

/**
 * @param {unknown} failure
 * @param {number} loadedAt
 */
function explain(failure, loadedAt) {
  if (!(failure instanceof Refusal)) {
    say(`No connection to the system. ${loadedAt ? `What you see is from ${clockTime(loadedAt)}. ` : ''}Trying again.`);
    if (!loadedAt) view = () => notice('Waiting for the system', 'This page fills itself in as soon as the API answers.', true);
  } else if (loadedAt) {
    say(`This page is not up to date. ${failure.message}`);
  } else {
    const title = failure.status === 404 ? 'Not found' : 'This page cannot be shown';
    view = () => notice(title, html`${failure.message}<br><a href="/">Back to the fleet</a>`, true);
  }
}

/** @param {string} text */
function say(text) {
  if (trouble.textContent !== text) trouble.textContent = text;
  trouble.hidden = text === '';
}

/**
 * A hidden tab waits until it is shown again.
 * @param {number} ms
 * @returns {Promise<void>}
 */
function pause(ms) {
  return new Promise((resume) => {
    const timer = document.hidden && !wanted ? undefined : setTimeout(resume, wanted ? 0 : ms);
    wake = () => {
      clearTimeout(timer);
      resume();
    };
  });
}

/** @param {string} title */
export function entitle(title) {
  document.title = `${title} · Flankwatch`;
}

/** @returns {string} the last part of the page's path */
export function subject() {
  return decodeURIComponent(location.pathname.split('/')[2] ?? '');
}
