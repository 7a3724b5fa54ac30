// A sign-in link carries its key after the #, which no server or log sees.
const key = new URLSearchParams(location.hash.slice(1)).get('key');
const field = document.getElementById('key');
if (key && field instanceof HTMLInputElement) {
  history.replaceState(null, '', location.pathname + location.search);
  field.value = key;
  field.form?.submit();
}
