// Where each string lies under the superstring. Positions count code points, as the API's do.

import { count } from './format.js';

/** Something to index by code point, without a copy when every letter is one UTF-16 unit. */
function lettersOf(text) {
  return /[\ud800-\udfff]/.test(text) ? Array.from(text) : text;
}

export class Layout {
  constructor(job, result) {
    this.letters = lettersOf(result.superstring);
    this.length = this.letters.length;
    this.strings = job.strings.map((text, index) => ({
      index,
      name: job.names?.[index] || `#${index}`,
      start: result.offsets[index],
      end: result.offsets[index] + lettersOf(text).length,
    }));
    this.byStart = this.strings.toSorted((a, b) => a.start - b.start || a.end - b.end);
    this.inexact = this.strings[result.inexact?.index];
    /** The inexact string's own letter at each position of the superstring where the two differ. */
    this.mismatches = new Map();
    if (this.inexact) {
      const own = lettersOf(job.strings[this.inexact.index]);
      for (const position of result.inexact.positions) this.mismatches.set(this.inexact.start + position, own[position]);
    }
    this.pileHeight = assignPileRows(this.byStart);
  }

  /** The strings that reach into from..to, by their start. */
  within(from, to) {
    return this.byStart.filter(string => string.start <= to && string.end >= from);
  }

  /** The next string after `previous` whose name holds the text, or the one that "#number" names. */
  find(text, previous) {
    if (/^#\d+$/.test(text)) return this.strings[Number(text.slice(1))];
    const matches = this.strings.filter(string => string.name.toLowerCase().includes(text.toLowerCase()));
    return matches.find(string => string.index > (previous?.index ?? -1)) ?? matches[0];
  }

  /** How many strings cover each of `samples` evenly spaced positions. */
  coverage(samples) {
    const depths = new Int32Array(samples + 1);
    for (const { start, end } of this.strings) {
      depths[Math.ceil((start * samples) / this.length)]++;
      depths[Math.ceil((end * samples) / this.length)]--;
    }
    for (let sample = 1; sample < samples; sample++) depths[sample] += depths[sample - 1];
    return depths.subarray(0, samples);
  }

  describe(string) {
    const place = `${string.name}: string ${string.index}, offset ${count(string.start)}, ${count(string.end - string.start)} letters`;
    if (string !== this.inexact) return `${place}, exact`;
    const first = [...this.mismatches].slice(0, 5)
      .map(([at, letter]) => `${count(at - string.start)} (${letter} for ${this.letters[at]})`);
    const more = this.mismatches.size - first.length;
    return `${place}, differs at ${first.join(', ')}${more ? ` and ${count(more)} more` : ''}`;
  }
}

/** Gives each string the top row that is free where it starts, and returns the number of rows. */
function assignPileRows(byStart) {
  const byEnd = byStart.toSorted((a, b) => a.end - b.end);
  const taken = new Uint8Array(byStart.length);
  let rows = 0;
  let ended = 0;
  let top = 0; // Every row above this one is taken.
  for (const string of byStart) {
    for (; byEnd[ended].end < string.start; ended++) {
      taken[byEnd[ended].pileRow] = 0;
      top = Math.min(top, byEnd[ended].pileRow);
    }
    top = taken.indexOf(0, top);
    taken[top] = 1;
    string.pileRow = top;
    rows = Math.max(rows, top + 1);
  }
  return rows;
}
