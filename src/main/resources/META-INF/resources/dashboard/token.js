// The bearer token. It travels in a header and never in a cookie, so no other site's request can carry it.

const KEY = 'scsk-token';
let asking = null;

export function storedToken() {
  return sessionStorage.getItem(KEY);
}

/** Resolves once there is a token to try in place of the refused one. Requests that fail together share one dialog. */
export function replaceToken(refused) {
  if (storedToken() !== refused) return Promise.resolve();
  asking ??= new Promise(resolve => {
    const dialog = document.getElementById('token-dialog');
    const form = dialog.querySelector('form');
    dialog.querySelector('[data-slot=refused]').hidden = refused === null;
    dialog.addEventListener('close', () => {
      const token = form.elements.token.value.trim();
      if (form.checkValidity()) sessionStorage.setItem(KEY, token);
      form.reset();
      asking = null;
      resolve();
    }, { once: true });
    dialog.showModal();
  });
  return asking;
}
