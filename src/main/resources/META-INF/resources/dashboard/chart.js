// A line chart in SVG.

import { svgElement } from './dom.js';
import { roundStep } from './format.js';

const TOP = 8;
const BOTTOM = 20;
const RIGHT = 6;
const DOT_RADIUS = 4;
const LABEL_LETTER_WIDTH = 6.4;
const TONES = ['first', 'second'];

/**
 * Draws one or two series of [x, y] points; a missing y breaks the line.
 *
 * Options: `xTicks` ([x, label] pairs, the first and last of which span the chart), `yLabel`, `leastStep` between
 * rules, and `band`: a [low, high] to show, holding each value until the next and shading between the two series.
 */
export function drawChart(container, series, { xTicks, yLabel, leastStep = 1, band }) {
  const { clientWidth: width, clientHeight: height } = container;
  const [low, high] = band ?? [0, Math.max(0, ...series.flat().map(([, y]) => y ?? 0))];
  const rules = ruleValues(low, high, leastStep, band ? 5 : 3);
  const left = 10 + LABEL_LETTER_WIDTH * Math.max(...rules.map(rule => yLabel(rule).length));
  const toX = scale(xTicks[0][0], xTicks.at(-1)[0], left, width - RIGHT);
  const toY = scale(rules[0], rules.at(-1), height - BOTTOM, TOP);
  const svg = svgElement('svg', { 'aria-hidden': true });

  for (const rule of rules) {
    const y = toY(rule);
    svg.append(
      svgElement('line', { class: 'rule', x1: left, x2: width - RIGHT, y1: y, y2: y }),
      svgElement('text', { x: left - 7, y: y + 4, 'text-anchor': 'end' }, yLabel(rule)));
  }
  xTicks.forEach(([x, label], index) => {
    const anchor = index === 0 ? 'start' : index === xTicks.length - 1 ? 'end' : 'middle';
    svg.append(svgElement('text', { x: toX(x), y: height - 3, 'text-anchor': anchor }, label));
  });

  // A nested picture cuts off what lies beyond the rules.
  const plot = svgElement('svg', { width, height: height - BOTTOM + DOT_RADIUS });
  const lines = series.map(points => unbrokenRuns(band ? asSteps(points) : points)
    .map(run => run.map(([x, y]) => [toX(x), toY(y)])));
  if (band) plot.append(area([...lines[0].flat(), ...lines[1].flat().reverse()]));
  else if (lines.length === 1) {
    const floor = toY(0);
    plot.append(...lines[0].map(run => area([[run[0][0], floor], ...run, [run.at(-1)[0], floor]])));
  }
  // The first series is drawn last, so that it stays visible where the two coincide.
  for (const [index, runs] of [...lines.entries()].reverse()) {
    for (const run of runs) {
      const [cx, cy] = run.at(-1);
      plot.append(svgElement('polyline', { class: `series ${TONES[index]}`, points: run.join(' ') }));
      if (band || run.length === 1) plot.append(svgElement('circle', { class: `dot ${TONES[index]}`, cx, cy, r: band ? DOT_RADIUS : 2 }));
    }
  }
  svg.append(plot);
  container.replaceChildren(svg);
}

function area(corners) {
  return svgElement('polygon', { class: 'area first', points: corners.join(' ') });
}

function scale(from, to, start, end) {
  return value => start + ((value - from) / (to - from)) * (end - start);
}

function ruleValues(low, high, leastStep, intervals) {
  const step = roundStep(Math.max(leastStep, (high - low) / intervals));
  const flat = low === high;
  const first = Math.max(0, Math.floor(low / step) - (flat ? 1 : 0));
  const last = Math.ceil(high / step) + (flat ? 1 : 0);
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

function asSteps(points) {
  return points.flatMap((point, index) => (index ? [[point[0], points[index - 1][1]], point] : [point]));
}

function unbrokenRuns(points) {
  const runs = [[]];
  for (const point of points) {
    if (Number.isFinite(point[1])) runs.at(-1).push(point);
    else runs.push([]);
  }
  return runs.filter(run => run.length);
}
