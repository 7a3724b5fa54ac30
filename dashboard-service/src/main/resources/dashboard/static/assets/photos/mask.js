/** @import { Photo, Spot } from './types.js' */
import { imageOf } from './overlay.js';

const LONGEST_SIDE = 1280;
const PAINT = '#00d9ff';
const MOST_UNDONE = 10;

/** A mask while it is being painted: colour on the land, and clear elsewhere. It takes positions in the photo's pixels. */
export class Mask {
  canvas = document.createElement('canvas');
  #pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext('2d', { willReadFrequently: true }));
  /** @type {ImageData[]} */
  #earlier = [];

  /** It starts as the mask that was kept, or else as the land that was found. @param {Photo} photo */
  static async of(photo) {
    const mask = new Mask(photo);
    const kept = photo.hasMask ? await fetch(imageOf(photo, 'mask')).then((answer) => answer.blob()).then(createImageBitmap).catch(() => null) : null;
    if (kept) mask.#copy(kept, photo);
    else photo.land.forEach((patch) => mask.#fill(patch));
    return mask;
  }

  /** @param {Photo} photo */
  constructor({ widthPixels: width, heightPixels: height }) {
    const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
    Object.assign(this.canvas, { width: Math.round(scale * width), height: Math.round(scale * height) });
    Object.assign(this.#pen, { fillStyle: PAINT, strokeStyle: PAINT, lineCap: 'round' });
    this.#pen.scale(scale, scale);
  }

  /** @param {Spot[]} outline */
  #fill(outline) {
    this.#pen.beginPath();
    outline.forEach(({ x, y }) => this.#pen.lineTo(x, y));
    this.#pen.fill();
  }

  /** @param {ImageBitmap} kept @param {Photo} photo */
  #copy(kept, { widthPixels: width, heightPixels: height }) {
    this.#pen.drawImage(kept, 0, 0, width, height);
    const pixels = this.#pixels();
    const { data } = pixels;
    const half = data.reduce((most, level, i) => (i % 4 < 3 ? Math.max(most, level) : most), 0) / 2;
    for (let i = 0; i < data.length; i += 4) data[i + 3] = Math.max(data[i], data[i + 1], data[i + 2]) > half ? 255 : 0;
    this.#pen.putImageData(pixels, 0, 0);
    this.#pen.globalCompositeOperation = 'source-in';
    this.#pen.fillRect(0, 0, width, height);
  }

  #pixels() {
    return this.#pen.getImageData(0, 0, this.canvas.width, this.canvas.height);
  }

  /** Sets the point that undo goes back to. */
  remember() {
    this.#earlier = [...this.#earlier.slice(1 - MOST_UNDONE), this.#pixels()];
  }

  undo() {
    const before = this.#earlier.pop();
    if (before) this.#pen.putImageData(before, 0, 0);
  }

  clear() {
    this.remember();
    this.#pen.putImageData(new ImageData(this.canvas.width, this.canvas.height), 0, 0);
  }

  /** @param {Spot} from @param {Spot} to @param {number} width @param {boolean} erases */
  stroke(from, to, width, erases) {
    Object.assign(this.#pen, { lineWidth: width, globalCompositeOperation: erases ? 'destination-out' : 'source-over' });
    this.#pen.beginPath();
    this.#pen.moveTo(from.x, from.y);
    // A line of no length would not be drawn.
    this.#pen.lineTo(to.x + 0.01, to.y);
    this.#pen.stroke();
  }

  /** @returns {Promise<Blob>} a PNG, white on black */
  file() {
    const pixels = this.#pixels();
    for (let i = 0; i < pixels.data.length; i += 4) pixels.data.fill(pixels.data[i + 3] > 127 ? 255 : 0, i, i + 3).fill(255, i + 3, i + 4);
    const sheet = Object.assign(document.createElement('canvas'), { width: pixels.width, height: pixels.height });
    sheet.getContext('2d')?.putImageData(pixels, 0, 0);
    return new Promise((resolve) => sheet.toBlob((png) => resolve(/** @type {Blob} */ (png))));
  }
}
