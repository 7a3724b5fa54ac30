import { byId } from './dom.js';

/**
 * @typedef {object} Estimate
 * @property {'UNCALIBRATED' | 'OK' | 'WARNING' | 'CHANGE' | 'BROKEN'} state
 * @property {number} cuttingSeconds
 * @property {number | null} wearMm
 * @property {number | null} wearLowMm
 * @property {number | null} wearHighMm
 * @property {number | null} remainingSeconds
 * @property {number | null} remainingLowSeconds
 * @property {number | null} remainingHighSeconds
 * @property {number | null} remainingParts
 * @property {number | null} remainingLowParts
 * @property {number | null} remainingHighParts
 * @property {number | null} trend
 * @property {boolean} measureNow
 * @property {string | null} newEdgeSince
 * @property {boolean} wearAccelerating
 * @property {string} note
 * @property {string | null} profile
 * @property {number | null} profileVersion
 */

/**
 * @typedef {Estimate & {
 *   id: string, machine: string, station: string, mountedAt: string, updatedAt: string, lastCutAt: string | null,
 *   status: 'MOUNTED' | 'UNMOUNTED' | 'RETIRED', retiredAt: string | null, simulated: boolean, method: string, limitMm: number, risk: number
 * }} Tool
 */

/**
 * @typedef {object} Measurement
 * @property {string} id
 * @property {string} measuredAt
 * @property {number} wearMm
 * @property {number} cuttingSeconds
 * @property {'PENDING' | 'APPLIED' | 'DOUBTED' | 'UNUSED' | 'WITHDRAWN'} status
 */

const POLL_MS = 2000;
const PATIENCE_MS = 12000;
let serverAheadMs = 0;

/** The API's answer to a request that it turned down. */
export class Refusal extends Error {}

/** @returns {number} the time by the server's clock, since that of a wall screen may be wrong */
export function now() {
  return Date.now() + serverAheadMs;
}

/**
 * @param {string} path after /api/v1
 * @param {string} [method]
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function call(path, method = 'GET', body) {
  const response = await fetch(`/api/v1${path}`, {
    method,
    body: body && JSON.stringify(body),
    headers: {
      'Content-Type': 'application/json',
      'X-CSRF-TOKEN': document.querySelector('meta[name="csrf-token"]')?.getAttribute('content') ?? '',
    },
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  if (response.status === 401 || (response.status === 403 && !response.headers.has('Content-Type'))) {
    location.assign('/sign-in');
    throw new Refusal('Please sign in again.');
  }
  if (response.status >= 500) throw new Error(`The API answered ${response.status}`);
  serverAheadMs = Date.parse(response.headers.get('Date') ?? '') - Date.now() || 0;
  const text = await response.text();
  const answer = text ? JSON.parse(text) : null;
  if (!response.ok) throw new Refusal(answer?.detail ?? response.statusText);
  return answer;
}

/**
 * Follows a list to its end.
 * @param {string} path with a query
 * @returns {Promise<any[]>}
 */
export async function all(path) {
  let page = await call(path);
  const items = page.items;
  while (page.next) {
    page = await call(`${path}&cursor=${encodeURIComponent(page.next)}`);
    items.push(...page.items);
  }
  return items;
}

/**
 * Refreshes for as long as the page is open, and says so when it cannot.
 * @param {() => Promise<void>} refresh
 */
export async function keepFresh(refresh) {
  const trouble = byId('trouble', HTMLElement);
  let since = '';
  for (;;) {
    try {
      await refresh();
      since = ` What you see is from ${new Date(now()).toLocaleTimeString()}.`;
      trouble.hidden = true;
    } catch (failure) {
      const text = failure instanceof Refusal ? failure.message : `No connection to the system.${since} Trying again.`;
      if (trouble.textContent !== text) trouble.textContent = text;
      trouble.hidden = false;
    }
    await new Promise((resume) => setTimeout(resume, POLL_MS));
  }
}
