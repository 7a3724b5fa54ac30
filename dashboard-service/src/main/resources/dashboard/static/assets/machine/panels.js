/** @import { Panel } from '../shared/panels.js' */
/** @import { Machine } from '../shared/types.js' */
import { cutting } from '../process/advice.js';
import { alarmsOfMachine } from '../process/alarms.js';

/** @type {Panel<Machine>[]} at the foot of the page, in this order */
export const PANELS = [alarmsOfMachine, cutting];
