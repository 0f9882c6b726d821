// Calls to the API. Addresses are relative, so the dashboard also works under a proxy's prefix.

import { replaceToken, storedToken } from './token.js';

const REFRESH_MILLIS = 1000;

/** The API's refusal; the message is the problem document's detail. */
export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

export function jobUrl(id, part = '') {
  return `api/jobs/${encodeURIComponent(id)}${part}`;
}

export async function request(url, options = {}) {
  for (;;) {
    const token = storedToken();
    const response = await fetch(url, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} });
    if (response.ok) return response;
    const problem = await response.json().catch(() => ({}));
    if (response.status !== 401) {
      throw new Problem(response.status, problem.detail ?? `The server answered ${response.status}.`);
    }
    await replaceToken(token);
  }
}

export async function getJson(url, signal) {
  return (await request(url, { signal })).json();
}

export function explain(error) {
  return error instanceof Problem ? error.message : 'The server cannot be reached.';
}

export function showConnection(trouble) {
  const node = document.getElementById('connection');
  const text = trouble ?? 'Live';
  if (node.textContent !== text) node.textContent = text;
  node.classList.toggle('trouble', Boolean(trouble));
}

/** Runs the task once a second while the tab is visible, until it returns true or the signal aborts. */
export async function repeat(signal, task) {
  for (let first = true; !signal.aborted; first = false) {
    try {
      if ((first || !document.hidden) && await task()) return;
    } catch (error) {
      if (!signal.aborted) showConnection(explain(error));
    }
    await new Promise(resolve => setTimeout(resolve, REFRESH_MILLIS));
  }
}

/** Yields the data of each server-sent event. EventSource cannot send the token. */
export async function* events(url, signal) {
  const reader = (await request(url, { signal })).body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split('\n');
    unfinished = lines.pop();
    for (const line of lines) {
      if (line.startsWith('data:')) yield JSON.parse(line.slice('data:'.length));
    }
  }
}

export async function download(url, fileName) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await request(url)).blob());
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
