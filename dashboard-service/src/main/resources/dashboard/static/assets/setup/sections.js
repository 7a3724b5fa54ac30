/** @import { Panel } from '../shared/panels.js' */
/** @import { Role } from '../shared/types.js' */
import { cameras } from '../photos/cameras.js';
import { keys } from './keys.js';
import { letters } from './letters.js';
import { profiles } from './profiles.js';
import { replay } from './replay.js';
import { start } from './start.js';
import { types } from './types.js';
import { users } from './users.js';
import { webhooks } from './webhooks.js';

/** @type {{name: string, title: string, role: Role, panel: Panel<void>}[]} the role is the one needed to see it */
export const SECTIONS = [
  { name: '', title: 'Start', role: 'VIEWER', panel: start },
  { name: 'profiles', title: 'Profiles', role: 'VIEWER', panel: profiles },
  { name: 'types', title: 'Tool types and limits', role: 'VIEWER', panel: types },
  { name: 'cameras', title: 'Cameras', role: 'VIEWER', panel: cameras },
  { name: 'replay', title: 'Replay', role: 'OPERATOR', panel: replay },
  { name: 'users', title: 'Users', role: 'ADMIN', panel: users },
  { name: 'keys', title: 'Keys', role: 'ADMIN', panel: keys },
  { name: 'webhooks', title: 'Webhooks', role: 'ADMIN', panel: webhooks },
  { name: 'dead-letters', title: 'Dead letters', role: 'ADMIN', panel: letters },
];
