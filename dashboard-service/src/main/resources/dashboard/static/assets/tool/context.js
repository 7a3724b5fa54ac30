// What stands around a tool and seldom changes, so that it is asked for only once.
/** @import { Point, Profile, Tool, ToolType } from '../shared/types.js' */
import { call, path, query } from '../shared/api.js';

const EARLIER_LIVES = 6;
const EARLIER_POINTS = 60;

/** @typedef {{type?: ToolType, profile?: Profile, earlier: Point[][]}} Context */

/** @type {{key: string, context: Context} | undefined} */
let kept;

/**
 * Of the same type, or else from the same station; those of the same profile if there are any.
 * @param {Tool} tool
 * @returns {Promise<Point[][]>}
 */
async function earlierLives(tool) {
  const like = tool.toolType ? { toolType: tool.toolType } : { machine: tool.machine };
  /** @type {Tool[]} */
  const retired = (await call(`/tools${query({ ...like, status: 'RETIRED', limit: 200 })}`)).items;
  const others = retired.filter((other) => other.id !== tool.id && other.wearMm !== null && other.cuttingSeconds > 0 && other.simulated === tool.simulated && (tool.toolType || other.station === tool.station));
  const sameWork = others.filter((other) => other.profile === tool.profile);
  const chosen = (sameWork.length ? sameWork : others).slice(0, EARLIER_LIVES);
  return Promise.all(chosen.map(async (other) => (await call(path`/tools/${other.id}/history?points=${EARLIER_POINTS}`)).items));
}

/** @param {Tool} tool @returns {Promise<Context>} */
export async function contextOf(tool) {
  const key = JSON.stringify([tool.toolType, tool.profile, tool.profileVersion, tool.simulated]);
  if (kept?.key !== key) {
    const [type, versions, earlier] = await Promise.all([
      tool.toolType ? call(path`/tool-types/${tool.toolType}`) : undefined,
      tool.profile ? call(path`/profiles/${tool.profile}/versions`) : undefined,
      earlierLives(tool),
    ]);
    const profile = versions?.items.find((/** @type {Profile} */ one) => one.version === tool.profileVersion);
    kept = { key, context: { type, profile, earlier } };
  }
  return kept.context;
}
