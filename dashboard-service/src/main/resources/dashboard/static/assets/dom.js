/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no #${id}`);
  return element;
}

/**
 * @param {Element} parent
 * @param {string} name
 * @returns {HTMLElement}
 */
export function part(parent, name) {
  const element = parent.querySelector(`[data-part="${name}"]`);
  if (!(element instanceof HTMLElement)) throw new Error(`The page has no part ${name}`);
  return element;
}

/**
 * Sets the text of named parts. One that is right already is left alone, so that a selection survives.
 * @param {Element} parent
 * @param {Record<string, string>} texts
 */
export function fill(parent, texts) {
  for (const [name, text] of Object.entries(texts)) {
    const element = part(parent, name);
    if (element.textContent !== text) element.textContent = text;
  }
}

/**
 * Makes a container show these items in order. Elements are reused, so that focus and clicks survive an update.
 * @template {{id: string}} T
 * @param {Element} container
 * @param {string} templateId
 * @param {T[]} items
 * @param {(element: HTMLElement, item: T) => void} show
 */
export function showList(container, templateId, items, show) {
  const children = /** @type {HTMLElement[]} */ ([...container.children]);
  const shown = new Map(children.map((child) => [child.dataset.id, child]));
  const wanted = new Set(items.map((item) => item.id));
  children.filter((child) => !wanted.has(child.dataset.id ?? '')).forEach((child) => child.remove());
  const focused = document.activeElement;
  const model = byId(templateId, HTMLTemplateElement).content.children[0];
  items.forEach((item, index) => {
    const element = shown.get(item.id) ?? /** @type {HTMLElement} */ (model.cloneNode(true));
    element.dataset.id = item.id;
    show(element, item);
    if (container.children[index] !== element) container.insertBefore(element, container.children[index] ?? null);
  });
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
}
