// Picks the page from the address. Leaving a page aborts whatever it has under way.

import { showConnection } from './api.js';
import { showJob } from './job.js';
import { showOverview } from './overview.js';
import { showSubmit } from './submit.js';

const JOB = '#/job/';
let visit = new AbortController();

function jobIdInAddress() {
  const encoded = location.hash.slice(JOB.length);
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded; // Typed by hand, with a bare percent sign.
  }
}

function route() {
  visit.abort();
  visit = new AbortController();
  document.title = 'scsk';
  showConnection('');
  if (location.hash.startsWith(JOB)) showJob(jobIdInAddress(), visit.signal);
  else if (location.hash === '#/new') showSubmit();
  else showOverview(visit.signal);
}

addEventListener('hashchange', route);
route();
