const READ_PATIENCE_MS = 12_000;
const CHANGE_PATIENCE_MS = 180_000;
let serverAheadMs = 0;

/** A request that was turned down, with the reason in words. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} [status]
   */
  constructor(message, status = 400) {
    super(message.charAt(0).toUpperCase() + message.slice(1));
    this.status = status;
  }
}

/** @returns {number} the time by the server's clock, since that of a wall screen may be wrong */
export function now() {
  return Date.now() + serverAheadMs;
}

export function csrfToken() {
  return document.querySelector('meta[name="csrf-token"]')?.getAttribute('content') ?? '';
}

/**
 * A path whose values are percent-encoded: path`/machines/${name}`.
 * @param {TemplateStringsArray} texts
 * @param {...(string | number)} values
 */
export function path(texts, ...values) {
  return String.raw(texts, ...values.map((value) => encodeURIComponent(value)));
}

/**
 * @param {Record<string, string | number | null | undefined>} values
 * @returns {string} a query of those that are not empty
 */
export function query(values) {
  const given = Object.entries(values).filter(([, value]) => (value ?? '') !== '');
  return `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

/**
 * @param {string} route after /api/v1
 * @param {string} [method]
 * @param {object} [body] a Blob goes as it is, and anything else as JSON
 * @param {string} [idempotencyKey]
 * @returns {Promise<any>}
 */
export async function call(route, method = 'GET', body, idempotencyKey) {
  const isFile = body instanceof Blob;
  const response = await fetch(`/api/v1${route}`, {
    method,
    body: isFile ? body : body && JSON.stringify(body),
    headers: {
      'Content-Type': isFile ? body.type || 'application/octet-stream' : 'application/json',
      'X-CSRF-TOKEN': csrfToken(),
      ...(idempotencyKey && { 'Idempotency-Key': idempotencyKey }),
    },
    signal: AbortSignal.timeout(method === 'GET' ? READ_PATIENCE_MS : CHANGE_PATIENCE_MS),
  });
  if (response.status === 401) {
    location.assign(`/sign-in${query({ next: location.pathname + location.search })}`);
    throw new Refusal('Please sign in again.', 401);
  }
  if (response.status === 403 && !response.headers.has('Content-Type')) throw new Refusal('This page is out of date. Reload it.', 403);
  if (response.status >= 500) throw new Error(`The API answered ${response.status}`);
  // The header is cut to whole seconds, so a small difference says nothing.
  const aheadMs = Date.parse(response.headers.get('Date') ?? '') - Date.now();
  serverAheadMs = Math.abs(aheadMs) > 5000 ? aheadMs : 0;
  const text = await response.text();
  const answer = text && response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : null;
  if (!response.ok) throw new Refusal(answer?.detail ?? `The request was refused with status ${response.status}.`, response.status);
  return answer;
}

/**
 * Follows a list to its end.
 * @param {string} route
 * @returns {Promise<any[]>}
 */
export async function all(route) {
  let page = await call(route);
  const items = page.items;
  while (page.next) {
    page = await call(`${route}${route.includes('?') ? '&' : '?'}cursor=${encodeURIComponent(page.next)}`);
    items.push(...page.items);
  }
  return items;
}
