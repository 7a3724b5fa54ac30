import { byId } from './dom.js';

// A sign-in link carries its key after the #, which no server or log sees.
const key = new URLSearchParams(location.hash.slice(1)).get('key');
if (key) {
  history.replaceState(null, '', location.pathname);
  byId('key', HTMLInputElement).value = key;
  byId('sign-in', HTMLFormElement).submit();
}
