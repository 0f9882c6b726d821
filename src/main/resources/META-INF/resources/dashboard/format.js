// Numbers and times, for a person. A missing value is a dash.

export const STAGES = ['QUEUED', 'RUNNING', 'OPTIMAL', 'FEASIBLE', 'CANCELLED', 'REJECTED', 'FAILED'];

const plain = new Intl.NumberFormat('en');
const short = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

const orDash = format => value => (value === undefined || value === null ? '–' : format(value));

export const count = orDash(plain.format);

export const compact = orDash(short.format);

export const duration = orDash(millis => {
  if (millis < 999.5) return `${short.format(Number(millis.toFixed(2)))} ms`;
  if (millis < 120_000) return `${short.format(millis / 1000)} s`;
  if (millis < 7_200_000) return `${short.format(millis / 60_000)} min`;
  return `${short.format(millis / 3_600_000)} h`;
});

export const moment = orDash(time => {
  const date = new Date(time);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, { dateStyle: today ? undefined : 'medium', timeStyle: 'medium', hourCycle: 'h23' });
});

export function stageName(stage) {
  return stage[0] + stage.slice(1).toLowerCase();
}

/** The smallest of 1, 2, 5, 10, 20, ... (or of their tenths) that is at least `least`. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find(factor => factor * power >= least);
}
