// One job: its live state, the length and bound over time, and its result.

import { Problem, download, events, explain, getJson, jobUrl, repeat, request, showConnection } from './api.js';
import { drawChart } from './chart.js';
import { badge, element, showMessage, showTemplate, updateChildren } from './dom.js';
import { compact, count, duration, moment, roundStep } from './format.js';
import { Layout } from './layout.js';
import { showLayout } from './layout-controls.js';

const SETTLING_SHARE = 0.1;
const LEAST_TICK_PIXELS = 100;

export function showJob(id, signal) {
  const page = showTemplate('job');
  page.id.textContent = id;
  document.title = `${id} · scsk`;
  wireActions(page, id);
  repeat(signal, async () => {
    try {
      return await follow(page, id, signal);
    } catch (error) {
      if (!(error instanceof Problem) || error.status >= 500) throw error;
      showMessage(page.error, error.message);
      return true;
    }
  });
}

function wireActions(page, id) {
  const onClick = (button, action) => button.addEventListener('click',
    () => action().catch(error => showMessage(page.error, explain(error))));
  const fileName = id.replace(/[^\p{L}\p{N}_-]+/gu, '_').slice(0, 80);
  onClick(page.cancel, () => request(jobUrl(id), { method: 'DELETE' }));
  onClick(page.getInput, () => download(jobUrl(id, '/input'), `${fileName}.job.json`));
  onClick(page.getJson, () => download(jobUrl(id, '/result'), `${fileName}.result.json`));
  onClick(page.getFasta, () => download(jobUrl(id, '/result?format=fasta'), `${fileName}.fasta`));
}

/** Returns true once the job is done, and false if the stream ends before that. */
async function follow(page, id, signal) {
  const { points } = await getJson(jobUrl(id, '/history'), signal);
  const redraw = () => drawConvergence(page.chart, points);
  addEventListener('resize', redraw, { signal });
  for await (const job of events(jobUrl(id, '/events'), signal)) {
    showConnection();
    showStatus(page, job);
    if (job.length !== undefined) addPoint(points, job);
    redraw();
    if (job.state === 'DONE') {
      await showResult(page, job, signal);
      return true;
    }
  }
  return false;
}

function addPoint(points, { length, lowerBound, solveMillis, elapsedMillis }) {
  const same = point => point?.length === length && point.lowerBound === lowerBound;
  const latest = points.at(-1)?.elapsedMillis ?? 0;
  // A level stretch needs only its two ends.
  if (same(points.at(-1)) && same(points.at(-2))) points.pop();
  points.push({ elapsedMillis: Math.max(solveMillis ?? elapsedMillis, latest), length, lowerBound });
}

function showStatus(page, job) {
  const done = job.state === 'DONE';
  const gap = job.length - job.lowerBound;
  page.body.hidden = false;
  updateChildren(page.badge, [badge(job)]);
  page.cancel.hidden = done;
  page.cancel.disabled = job.cancelRequested;
  page.cancel.textContent = job.cancelRequested ? 'Cancelling…' : 'Cancel';
  page.getInput.hidden = !job.submittedAt;
  page.getJson.hidden = !done;
  page.getFasta.hidden = !done || job.length === undefined;
  page.length.textContent = count(job.length);
  page.bound.textContent = count(job.lowerBound);
  page.gap.textContent = gap > 0 ? `${count(gap)} (${compact((100 * gap) / job.length)}%)` : gap === 0 ? '0' : '–';
  page.verdict.textContent = verdict(job);
  page.budget.hidden = !(job.remainingMillis + job.elapsedMillis > 0);
  if (!page.budget.hidden) page.budget.value = job.elapsedMillis / (job.elapsedMillis + job.remainingMillis);
  if (job.error) showMessage(page.error, `${job.error.code}: ${job.error.message}`);
  updateChildren(page.facts, facts(job).flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));
}

function verdict(job) {
  switch (job.status ?? job.state) {
    case 'QUEUED': return 'Waiting for a worker';
    case 'RUNNING': return job.remainingMillis === undefined ? '' : `At most ${duration(job.remainingMillis)} left`;
    case 'OPTIMAL': return 'Proved: no superstring is shorter';
    case 'FEASIBLE': return `The ${job.stoppedBy === 'MEMORY' ? 'memory' : 'time'} budget ran out before a proof`;
    default: return '';
  }
}

function facts(job) {
  return [
    ['Strings', job.stringCount, count],
    ['Letters', job.letters, count],
    ['Mismatches, K', job.k, count],
    ['Engine', job.engine],
    ['Phase', job.phase],
    ['Time budget', job.budgetSeconds, seconds => duration(seconds * 1000)],
    ['Solve time', job.solveMillis ?? job.elapsedMillis, duration],
    ['Steps a second', job.workPerSecond, compact],
    ['Memory', job.memoryBytes, bytes => `${count(Math.ceil(bytes / 2 ** 20))} MB`],
    ['Worker', job.worker],
    ['Attempt', job.attempt],
    ['Submitted', job.submittedAt, moment],
    ['Finished', job.finishedAt, moment],
  ].filter(([, value]) => value !== undefined).map(([name, value, format = String]) => [name, format(value)]);
}

function drawConvergence(container, points) {
  if (!points.length) {
    container.replaceChildren(element('p', { class: 'empty' }, 'No superstring has been reported.'));
    return;
  }
  const end = Math.max(0.1, points.at(-1).elapsedMillis);
  const step = roundStep(end / (container.clientWidth / LEAST_TICK_PIXELS));
  const xTicks = Array.from({ length: Math.ceil(end / step) + 1 }, (_, tick) => [tick * step, duration(tick * step)]);
  const series = ['length', 'lowerBound'].map(field => points.map(point => [point.elapsedMillis, point[field]]));
  // The first moments' crude answer would flatten all that follows, so the scale is set by what held a little later.
  const early = points.findLast(point => point.elapsedMillis <= end * SETTLING_SHARE) ?? points[0];
  const last = points.at(-1);
  const band = [Math.min(early.lowerBound, last.lowerBound), Math.max(early.length, last.length)];
  drawChart(container, series, { xTicks, yLabel: count, band });
}

async function showResult(page, job, signal) {
  const result = await getJson(jobUrl(job.id, '/result'), signal);
  page.warnings.replaceChildren(...(result.warnings ?? []).map(warning => element('p', { class: 'notice' }, warning)));
  if (typeof result.superstring !== 'string' || !job.submittedAt) return;
  const input = await getJson(jobUrl(job.id, '/input'), signal);
  if (input.strings?.length === result.offsets.length) showLayout(page, new Layout(input, result), signal);
  else showMessage(page.error, 'Two different jobs were written under this id, and the result answers the later one.');
}
