// Whatever is put into an html`…` template is set as text or as a value, never read as markup.
export { html, nothing, render, svg } from '/webjars/lit-html/3.3.0/lit-html.js';
export { keyed } from '/webjars/lit-html/3.3.0/directives/keyed.js';
export { repeat } from '/webjars/lit-html/3.3.0/directives/repeat.js';
