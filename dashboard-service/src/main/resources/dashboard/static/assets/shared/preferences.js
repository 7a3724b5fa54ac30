const DEFAULTS = { units: 'mm', theme: 'auto' };

/** @type {Record<string, string>} */
const chosen = {};

/**
 * What the viewer has chosen in this browser. The address may say so too, for a screen that has no keyboard.
 * @param {keyof typeof DEFAULTS} name
 */
export function preference(name) {
  chosen[name] ??= new URLSearchParams(location.search).get(name) ?? stored(name) ?? DEFAULTS[name];
  return chosen[name];
}

/**
 * @param {keyof typeof DEFAULTS} name
 * @param {string} value
 */
export function prefer(name, value) {
  chosen[name] = value;
  document.documentElement.dataset.chosenTheme = preference('theme');
  dispatchEvent(new Event('theme'));
  try {
    localStorage.setItem(name, value);
  } catch {
    // It then holds for this page only.
  }
}

/** @param {string} name */
function stored(name) {
  try {
    return localStorage.getItem(name);
  } catch {
    return null;
  }
}
