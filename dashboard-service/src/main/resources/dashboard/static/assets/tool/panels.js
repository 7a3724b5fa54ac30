/** @import { Panel } from '../shared/panels.js' */
/** @import { Tool } from '../shared/types.js' */
import { photos } from '../photos/panel.js';
import { alarmsOfTool } from '../process/alarms.js';

/** @type {Panel<Tool>[]} below the wear curve, in this order */
export const PANELS = [alarmsOfTool, photos];
