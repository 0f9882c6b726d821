// The first page: the queue's figures, its workers and its jobs.

import { getJson, repeat, showConnection } from './api.js';
import { drawChart } from './chart.js';
import { element, jobLink, showTemplate, updateChildren } from './dom.js';
import { STAGES, compact, count, duration, stageName } from './format.js';
import { JobList } from './job-list.js';

export function showOverview(signal) {
  const page = showTemplate('overview');
  const list = new JobList(page, signal);
  page.outcomes.addEventListener('click', event => {
    const stage = event.target.closest('button')?.dataset.stage;
    if (stage) list.filterByStage(stage);
  });
  repeat(signal, async () => {
    const stats = await getJson('api/stats', signal);
    showFigures(page, stats);
    showOutcomes(page, stats.jobs);
    showWorkers(page, stats.workers);
    await list.refresh();
    showConnection();
  });
}

function showFigures(page, { lastMinute, backlog, timeline }) {
  page.rate.textContent = compact(Number(lastMinute.jobsPerSecond.toFixed(2)));
  page.median.textContent = duration(lastMinute.medianMillis);
  page.p99.textContent = duration(lastMinute.p99Millis);
  page.intake.textContent = count(backlog?.intake);
  page.long.textContent = count(backlog?.long);

  const [start, end] = [timeline[0], timeline.at(-1)].map(point => Date.parse(point.time));
  const xTicks = [[start, `${Math.round((end - start) / 60_000)} min ago`], [end, 'now']];
  const over = read => timeline.map(point => [Date.parse(point.time), read(point)]);
  drawChart(page.throughputChart, [over(point => point.jobsPerSecond)], { xTicks, yLabel: compact, leastStep: 0.1 });
  drawChart(page.backlogChart, [over(point => point.backlog?.intake), over(point => point.backlog?.long)],
    { xTicks, yLabel: compact });
  drawChart(page.latencyChart, [over(point => point.medianMillis), over(point => point.p99Millis)],
    { xTicks, yLabel: duration, leastStep: 10 });
}

function showOutcomes(page, jobs) {
  page.shares.replaceChildren(...STAGES.filter(stage => jobs[stage]).map(stage => {
    const share = element('span', { 'data-stage': stage });
    share.style.flexGrow = jobs[stage];
    return share;
  }));
  updateChildren(page.outcomes, STAGES.map(stage => element('li', {},
    element('button', { 'data-stage': stage }, stageName(stage), element('b', {}, count(jobs[stage]))))));
}

function showWorkers(page, workers = []) {
  const total = field => workers.reduce((sum, worker) => sum + worker[field], 0);
  page.slotTotal.textContent = workers.length ? `${total('busy')} of ${total('slots')} slots busy` : '';
  updateChildren(page.workers, workers.length
    ? workers.map(workerItem)
    : [element('li', { class: 'muted' }, 'No worker is connected. Jobs wait in Kafka until one is.')]);
}

function workerItem({ name, slots, busy, jobs }) {
  const slotMarks = Array.from({ length: slots }, (_, slot) => element('span', { class: slot < busy ? 'busy' : '' }));
  return element('li', {},
    element('p', {}, element('span', { class: 'user-text' }, name), element('span', { class: 'muted' }, `${busy} / ${slots}`)),
    element('div', { class: 'slots' }, ...slotMarks),
    ...jobs.map(jobLink));
}
