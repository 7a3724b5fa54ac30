/**
 * @typedef {{x: number, y: number}} Spot in a photo's pixels
 * @typedef {{from: Spot, to: Spot, meanPixels: number, maxPixels: number}} Lines
 * @typedef {{widthPixels: number, heightPixels: number}} Size
 */

/**
 * @typedef {object} Photo
 * @property {string} id
 * @property {string} toolId
 * @property {string} machine
 * @property {string} station
 * @property {string | null} camera
 * @property {string} takenAt
 * @property {number} widthPixels
 * @property {number} heightPixels
 * @property {number} umPerPixel
 * @property {'MEASURED' | 'DOUBTFUL' | 'REFUSED' | 'CONFIRMED' | 'CORRECTED' | 'DISCARDED'} status
 * @property {string | null} reason
 * @property {number | null} wearMm
 * @property {number | null} wearMaxMm
 * @property {number | null} sigmaMm
 * @property {Lines | null} lines
 * @property {Spot[][]} land
 * @property {string | null} measurementId
 * @property {boolean} hasOriginal
 * @property {boolean} hasMask
 * @property {boolean} simulated
 */

/**
 * @typedef {object} Camera
 * @property {string} id
 * @property {string} description
 * @property {number} umPerPixel
 * @property {number | null} sidePixels
 * @property {string | null} taughtAt
 * @property {number | null} taughtPhotos
 * @property {number | null} overlap
 * @property {boolean} fromFile
 * @property {number} maskedPhotos
 * @property {number | null} progress
 * @property {string | null} teachingFault
 */

export {};
