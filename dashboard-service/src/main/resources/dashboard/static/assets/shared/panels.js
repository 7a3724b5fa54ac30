/**
 * A part of a page that brings its own data. It is loaded and drawn again whenever the page is.
 * @template S
 * @typedef {(subject: S) => Promise<() => unknown>} Panel
 */

/** @param {string} href of a panel's own style sheet */
export function stylesheet(href) {
  document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href }));
}
