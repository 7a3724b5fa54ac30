// The API's answers, as far as the pages use them. docs/openapi.json describes each field.

/** @typedef {'UNCALIBRATED' | 'OK' | 'WARNING' | 'CHANGE' | 'BROKEN'} State */
/** @typedef {'VIEWER' | 'OPERATOR' | 'ADMIN'} Role */

/**
 * @typedef {object} Point
 * @property {State} state
 * @property {number} cuttingSeconds
 * @property {number | null} wearMm
 * @property {number | null} wearLowMm
 * @property {number | null} wearHighMm
 * @property {number | null} remainingSeconds
 * @property {number | null} remainingLowSeconds
 * @property {number | null} remainingHighSeconds
 * @property {number | null} trend
 * @property {string} note
 */

/**
 * @typedef {Point & {
 *   id: string, machine: string, station: string, toolType: string | null, material: string, edge: number,
 *   mountedAt: string, updatedAt: string, lastCutAt: string | null, retiredAt: string | null, retireReason: string | null,
 *   status: 'MOUNTED' | 'UNMOUNTED' | 'RETIRED', simulated: boolean, method: string, limitMm: number, risk: number,
 *   remainingParts: number | null, measureNow: boolean, newEdgeSince: string | null, wearAccelerating: boolean,
 *   profile: string | null, profileVersion: number | null
 * }} Tool
 */

/**
 * @typedef {{
 *   id: string, station: string, toolType: string | null, state: State, wearMm: number | null, wearLowMm: number | null,
 *   wearHighMm: number | null, limitMm: number, trend: number | null, changeInSeconds: number | null,
 *   changeInCuttingSeconds: number | null, changeInParts: number | null, alerts: string[], measureNow: boolean,
 *   measuredAt: string | null
 * }} FleetTool
 */

/**
 * @typedef {{
 *   id: string, description: string, simulated: boolean, activity: 'CUTTING' | 'IDLE' | 'SILENT' | 'NEVER_SEEN',
 *   liveAt: string | null, trouble: string, tools: FleetTool[]
 * }} Machine
 */

/**
 * @typedef {{
 *   id: string, measuredAt: string, wearMm: number, cuttingSeconds: number | null,
 *   status: 'PENDING' | 'APPLIED' | 'DOUBTED' | 'UNUSED' | 'WITHDRAWN'
 * }} Measurement
 */

/**
 * @typedef {{
 *   id: string, toolId: string, machine: string, station: string, kind: string, message: string, raisedAt: string,
 *   status: 'OPEN' | 'ACKNOWLEDGED' | 'CLEARED', acknowledgedBy: string | null, clearedAt: string | null
 * }} Alert
 */

/**
 * @typedef {{
 *   name: string, version: number, active: boolean, learning: boolean, origin: string, createdAt: string, lives: number,
 *   errorMm: number | null, predecessorErrorMm: number | null
 * }} Profile
 */

/**
 * @typedef {{
 *   id: string, description: string, edges: number, reliefAngleDeg: number, limitMm: number | null,
 *   assignments: {material: string, profile: string, limitMm: number | null}[]
 * }} ToolType
 */

export {};
