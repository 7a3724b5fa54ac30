// What the dialogs on a photo share: a magnifier, and handles that a finger, a mouse or the arrow keys move.
/** @import { Size, Spot } from './types.js' */
import { html, render } from '../shared/lit.js';
import { choice } from '../shared/parts.js';

/** @type {Record<string, Spot | undefined>} */
export const ARROWS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };

export class Stage {
  /** It goes into a dialog's body. */
  element = Object.assign(document.createElement('div'), { className: 'stack' });
  #zoom = 1;
  #size;
  #view;

  /**
   * @param {Size} size
   * @param {() => {above: unknown, scene: unknown, below: unknown, centre: Spot}} view the centre is what zooming goes to
   */
  constructor(size, view) {
    this.#size = size;
    this.#view = view;
  }

  draw() {
    const { above, scene, below } = this.#view();
    const shape = this.#size.widthPixels / this.#size.heightPixels;
    render(
      html`<div class="row spread">${above}${choice('Zoom', { 1: '1×', 2: '2×', 4: '4×' }, String(this.#zoom), (times) => this.#zoomTo(Number(times)))}</div>
        <div class="stage" tabindex="0" role="group" aria-label="The photo"><div class="scene" .style=${`--zoom: ${this.#zoom}; --shape: ${shape}`}>${scene}</div></div>
        ${below}`,
      this.element,
    );
  }

  /** @param {number} times */
  #zoomTo(times) {
    this.#zoom = times;
    this.draw();
    const stage = /** @type {HTMLElement} */ (this.element.querySelector('.stage'));
    const { x, y } = this.#view().centre;
    stage.scrollTo(x / this.pitch() - stage.clientWidth / 2, y / this.pitch() - stage.clientHeight / 2);
  }

  #box() {
    return /** @type {HTMLElement} */ (this.element.querySelector('.scene')).getBoundingClientRect();
  }

  /** @returns {number} the photo's pixels to one of the screen's */
  pitch() {
    return this.#size.widthPixels / this.#box().width;
  }

  /** @param {PointerEvent} event @returns {Spot} */
  spotOf(event) {
    const box = this.#box();
    return { x: (event.clientX - box.left) * this.pitch(), y: (event.clientY - box.top) * this.pitch() };
  }

  /** @param {Spot} spot @returns {Spot} the nearest one on the photo */
  within({ x, y }) {
    return { x: Math.max(0, Math.min(this.#size.widthPixels, x)), y: Math.max(0, Math.min(this.#size.heightPixels, y)) };
  }

  /** @param {Spot} spot @returns {string} the style that puts something there */
  place(spot) {
    const { x, y } = this.within(spot);
    return `left: ${(100 * x) / this.#size.widthPixels}%; top: ${(100 * y) / this.#size.heightPixels}%`;
  }

  /**
   * It moves by as much as the finger does, so that it can be held by its rim and its centre stays in sight.
   * @param {string} label
   * @param {Spot} spot
   * @param {(to: Spot) => void} move
   */
  handle(label, spot, move) {
    /** @param {Spot} by */
    const shift = (by) => {
      move({ x: spot.x + by.x, y: spot.y + by.y });
      this.draw();
    };
    /** @param {PointerEvent} down */
    const grab = (down) => {
      const held = /** @type {HTMLElement} */ (down.currentTarget);
      const start = this.spotOf(down);
      held.setPointerCapture(down.pointerId);
      held.onpointermove = (event) => shift({ x: this.spotOf(event).x - start.x, y: this.spotOf(event).y - start.y });
      held.addEventListener('lostpointercapture', () => (held.onpointermove = null), { once: true });
    };
    /** @param {KeyboardEvent} event */
    const press = (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      const step = event.shiftKey ? 10 : 1;
      shift({ x: step * arrow.x, y: step * arrow.y });
    };
    return html`<button type="button" class="handle" .style=${this.place(spot)} @pointerdown=${grab} @keydown=${press}><span>${label}</span></button>`;
  }
}
