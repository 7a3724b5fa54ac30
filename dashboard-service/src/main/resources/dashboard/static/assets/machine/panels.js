/** @import { Panel } from '../shared/panels.js' */
/** @import { Machine } from '../shared/types.js' */

/** @type {Panel<Machine>[]} at the foot of the page, in this order */
export const PANELS = [];
