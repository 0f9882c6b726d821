// The form that submits pasted strings or a file.

import { explain, request } from './api.js';
import { element, jobAddress, showMessage, showTemplate } from './dom.js';
import { count } from './format.js';

export function showSubmit() {
  const page = showTemplate('submit');
  const { text, file } = page.form.elements;
  const showSource = () => {
    text.disabled = file.files.length > 0;
    page.clearFile.hidden = !text.disabled;
  };
  file.addEventListener('change', showSource);
  page.clearFile.addEventListener('click', () => {
    file.value = '';
    showSource();
  });
  page.form.addEventListener('submit', event => {
    event.preventDefault();
    submit(page, file.files[0] ?? text.value);
  });
  text.focus();
}

async function submit(page, body) {
  const options = [...new FormData(page.form)].filter(([name, value]) => value && name !== 'text' && name !== 'file');
  showMessage(page.error, null);
  page.accepted.replaceChildren();
  page.send.disabled = true;
  try {
    const response = await request(`api/jobs?${new URLSearchParams(options)}`, { method: 'POST', body });
    showAccepted(page, await response.json());
  } catch (error) {
    showMessage(page.error, explain(error));
  } finally {
    page.send.disabled = false;
  }
}

/** Goes on to the job, unless there are several or there is a warning to read first. */
function showAccepted(page, { id, ids, warnings }) {
  const single = ids.length === 1;
  if (single && !warnings.length && page.form.isConnected) {
    location.hash = jobAddress(id);
    return;
  }
  page.accepted.replaceChildren(
    ...warnings.map(warning => element('p', { class: 'notice' }, warning)),
    element('p', { class: 'notice success' },
      single ? 'The job is queued. ' : `${count(ids.length)} jobs are queued. `,
      element('a', { href: single ? jobAddress(id) : '#/' }, single ? 'Open it' : 'See the list')));
}
