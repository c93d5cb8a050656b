import { byId } from './dom.js';

const PATIENCE_MILLIS = 15000;

let asking = null;

/** Resolves once the user has typed a token. The tab keeps it; no other site can make it be sent. */
function askForToken(wasWrong) {
  asking ??= new Promise((resolve) => {
    const dialog = byId('login');
    byId('login-error').hidden = !wasWrong;
    dialog.showModal();
    dialog.onclose = () => {
      asking = null;
      resolve();
    };
    dialog.querySelector('form').onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem('token', byId('token').value.trim());
      byId('token').value = '';
      dialog.close();
    };
  });
  return asking;
}

/** A 64-bit id does not fit a JavaScript number, and a rounded id is worse than none. */
function keepDigits(key, value, context) {
  const rounded = Number.isInteger(value) && !Number.isSafeInteger(value);
  return rounded && context ? JSON.rawJSON(context.source) : value;
}

export async function get(path, parameters) {
  for (;;) {
    const token = sessionStorage.getItem('token');
    const response = await fetch(`api/${path}?${new URLSearchParams(parameters)}`, {
      headers: token ? { Authorization: `Bearer ${token}` } : {},
      signal: AbortSignal.timeout(PATIENCE_MILLIS),
    });
    const body = await response.text();
    if (response.ok) return JSON.parse(body, /\d{16}/.test(body) ? keepDigits : undefined);
    if (response.status !== 401) throw new Error(body);
    if (token === sessionStorage.getItem('token')) await askForToken(token !== null);
  }
}
