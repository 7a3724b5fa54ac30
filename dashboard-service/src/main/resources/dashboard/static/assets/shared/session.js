/** @import { Role } from './types.js' */
import { call } from './api.js';

const ROLES = ['VIEWER', 'OPERATOR', 'ADMIN'];
const RECHECK_MS = 30_000;
let checkedAt = -Infinity;

export const caller = { actor: '', role: 'VIEWER' };

/** Asks again now and then, since an admin may change a role while a page is open. */
export async function loadCaller() {
  if (performance.now() - checkedAt < RECHECK_MS) return;
  Object.assign(caller, await call('/sessions/current'));
  checkedAt = performance.now();
}

/** @param {Role} role */
export function may(role) {
  return ROLES.indexOf(caller.role) >= ROLES.indexOf(role);
}
