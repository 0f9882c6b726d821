// The filtered, paged table of jobs.

import { explain, getJson, showConnection } from './api.js';
import { badge, element, jobLink, showMessage, updateChildren } from './dom.js';
import { STAGES, count, duration, moment, stageName } from './format.js';

const PAGE_SIZE = 12;

// Outlives the page, so that the list is as it was left after a look at one job.
const view = { search: '', stage: '', cursors: [] };

export class JobList {
  #page;
  #signal;
  #next;

  constructor(page, signal) {
    this.#page = page;
    this.#signal = signal;
    page.stage.append(...STAGES.map(stage => element('option', { value: stage }, stageName(stage))));
    page.search.value = view.search;
    page.stage.value = view.stage;
    page.search.addEventListener('input', () => this.#change({ search: page.search.value, cursors: [] }));
    page.stage.addEventListener('change', () => this.filterByStage(page.stage.value));
    page.older.addEventListener('click', () => this.#change({ cursors: [...view.cursors, this.#next] }));
    page.newer.addEventListener('click', () => this.#change({ cursors: view.cursors.slice(0, -1) }));
  }

  filterByStage(stage) {
    this.#page.stage.value = stage;
    this.#change({ stage, cursors: [] });
  }

  #change(changes) {
    Object.assign(view, changes);
    this.#page.older.disabled = true;
    this.refresh().catch(error => this.#signal.aborted || showConnection(explain(error)));
  }

  async refresh() {
    const url = listUrl();
    const { jobs, next } = await getJson(url, this.#signal);
    if (url !== listUrl()) return;
    this.#next = next;
    this.#page.older.disabled = !next;
    this.#page.newer.disabled = !view.cursors.length;
    updateChildren(this.#page.rows, jobs.map(row));
    const whyEmpty = view.search || view.stage ? 'No job matches.' : 'No jobs yet. "New job" submits one.';
    showMessage(this.#page.noJobs, jobs.length ? null : whyEmpty);
  }
}

function listUrl() {
  const query = new URLSearchParams({ limit: PAGE_SIZE });
  if (view.search) query.set('q', view.search);
  if (view.stage) query.set(['QUEUED', 'RUNNING'].includes(view.stage) ? 'state' : 'status', view.stage);
  if (view.cursors.length) query.set('cursor', view.cursors.at(-1));
  return `api/jobs?${query}`;
}

function row(job) {
  const numbers = [
    ...[job.stringCount, job.k, job.length, job.lowerBound].map(count),
    duration(job.solveMillis ?? job.elapsedMillis),
    moment(job.submittedAt),
  ];
  return element('tr', {},
    element('td', {}, jobLink(job.id)),
    element('td', {}, badge(job)),
    ...numbers.map(text => element('td', { class: 'number' }, text)));
}
