/**
 * A page's filters live in its address, so that a link or a bookmark gives the same view.
 * @param {string} name
 * @param {string} [usual]
 */
export function asked(name, usual = '') {
  return new URLSearchParams(location.search).get(name) ?? usual;
}

/** @param {Record<string, string>} values an empty one is taken out */
export function keep(values) {
  const address = new URL(location.href);
  for (const [name, value] of Object.entries(values)) {
    if (value) address.searchParams.set(name, value);
    else address.searchParams.delete(name);
  }
  history.replaceState(null, '', address);
}
