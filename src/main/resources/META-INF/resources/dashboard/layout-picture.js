// Draws a window of the layout. Only the strings and letters in the window are drawn.

import { count, roundStep } from './format.js';

const RULER = 20;
const ROW = 20;
const HEADER = RULER + ROW + 8;
const MOST_ROWS = 20;
const LEAST_LEGIBLE_SCALE = 8;
const LARGEST_SCALE = 28;
const NAME_PADDING = 12;
const COLOURS = ['card', 'page', 'line', 'text', 'muted', 'accent', 'on-accent', 'red', 'string', 'string-far'];

export const LETTER_SCALE = 11;

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** Sizes the canvas for the screen's pixel density, and returns its context with the page's colours. */
function prepare(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = canvas.getContext('2d');
  const style = getComputedStyle(canvas);
  const colours = Object.fromEntries(COLOURS.map(name => [name, style.getPropertyValue(`--${name}`)]));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `12px ${style.getPropertyValue('--mono')}`;
  pen.textBaseline = 'middle';
  return {
    pen,
    box(colour, x, y, width, height) {
      pen.fillStyle = colours[colour];
      pen.fillRect(x, y, width, height);
    },
    text(colour, text, x, y, align = 'left') {
      pen.fillStyle = colours[colour];
      pen.textAlign = align;
      pen.fillText(text, x, y);
    },
  };
}

/**
 * Where letters are legible or strings are few, each string in the window has a row of its own, with its name.
 * Further out, the strings pile up in shared rows.
 */
export class LayoutPicture {
  /** The position at the window's left edge. */
  from = 0;
  /** Pixels a letter. */
  scale = LETTER_SCALE;
  /** Pixels of rows above the window's top edge. */
  scrolled = 0;
  selected;
  #canvas;
  #canvasWidth;
  #layout;
  #longestName;
  #rows;

  constructor(canvas, layout) {
    this.#canvas = canvas;
    this.#layout = layout;
    this.#longestName = layout.strings.reduce((most, { name }) => Math.max(most, name.length), 'superstring'.length);
    canvas.style.height = `${HEADER + ROW * Math.min(layout.strings.length, MOST_ROWS)}px`;
    this.arrange();
  }

  get gutter() {
    return Math.min(this.#longestName * 7.3 + 2 * NAME_PADDING, 240, this.#canvasWidth / 3);
  }

  get width() {
    return this.#canvasWidth - this.gutter - 8;
  }

  get to() {
    return this.from + this.width / this.scale;
  }

  get stringsInWindow() {
    return this.#rows.strings.length;
  }

  get #bodyHeight() {
    return this.#canvas.clientHeight - HEADER;
  }

  /** Brings the window back within the layout and works out its rows. Call it after any change. */
  arrange() {
    const layout = this.#layout;
    this.#canvasWidth = this.#canvas.clientWidth;
    this.scale = this.#allowedScale(this.scale);
    this.from = clamp(this.from, 0, Math.max(0, layout.length - this.width / this.scale));
    const strings = layout.within(this.from, this.to);
    const named = this.scale >= LEAST_LEGIBLE_SCALE || strings.length * ROW <= this.#bodyHeight;
    const height = named ? ROW : Math.min(ROW, this.#bodyHeight / layout.pileHeight);
    const overflow = named ? Math.max(0, strings.length * ROW - this.#bodyHeight) : 0;
    this.scrolled = clamp(this.scrolled, 0, overflow);
    const top = (string, rank) => HEADER + (named ? rank : string.pileRow) * height - this.scrolled;
    this.#rows = { strings, named, height, overflow, top };
  }

  #allowedScale(scale) {
    return clamp(scale, Math.min(this.width / Math.max(1, this.#layout.length), LARGEST_SCALE), LARGEST_SCALE);
  }

  /** Zooms, keeping in place what lies under the canvas's pixel column x. */
  zoomTo(scale, x = this.gutter + this.width / 2) {
    const fixed = this.#positionAt(x);
    this.scale = this.#allowedScale(scale);
    this.from = fixed - (x - this.gutter) / this.scale;
  }

  centreOn(position) {
    this.from = position - this.width / this.scale / 2;
  }

  /** Selects the string, and shows its letters around the position. */
  reveal(string, position) {
    this.selected = string;
    this.scale = Math.max(this.scale, LETTER_SCALE);
    this.centreOn(position);
    this.arrange();
    this.scrolled = (this.#rows.strings.indexOf(string) + 0.5) * ROW - this.#bodyHeight / 2;
    this.scrolled -= this.scrolled % ROW;
  }

  stringAt(x, y) {
    const { strings, named, height, top } = this.#rows;
    const position = this.#positionAt(x);
    const slack = 1 / this.scale;
    return y < HEADER ? undefined : strings.find((string, rank) =>
      y >= top(string, rank) && y < top(string, rank) + Math.max(1, height)
      && (named || (position >= string.start - slack && position <= string.end + slack)));
  }

  #positionAt(x) {
    return this.from + (x - this.gutter) / this.scale;
  }

  #xOf(position) {
    return this.gutter + (position - this.from) * this.scale;
  }

  draw() {
    const brush = prepare(this.#canvas);
    const { strings, named, overflow, top } = this.#rows;
    const { clientWidth, clientHeight } = this.#canvas;
    const shown = strings.map((string, rank) => ({ string, y: top(string, rank) }))
      .filter(({ y }) => y > HEADER - ROW && y < clientHeight);
    const stands = ({ string }) => Number(string === this.#layout.inexact || string === this.selected);
    // A dense pile would bury the inexact and the selected string, so they are drawn last.
    for (const { string, y } of shown.toSorted((a, b) => stands(a) - stands(b))) this.#drawString(brush, string, y);
    brush.box('card', 0, 0, clientWidth, HEADER);
    this.#drawSuperstring(brush);
    brush.box('card', 0, 0, this.gutter, clientHeight);
    brush.box('card', this.gutter + this.width, 0, clientWidth, clientHeight);
    if (named) for (const { string, y } of shown) this.#drawName(brush, string, y);
    else brush.text('muted', 'strings', 0, HEADER + ROW / 2);
    brush.box('card', 0, 0, this.gutter, HEADER);
    brush.text('text', 'superstring', 0, RULER + ROW / 2);
    if (overflow) {
      const thumb = Math.max(16, this.#bodyHeight ** 2 / (this.#bodyHeight + overflow));
      brush.box('muted', clientWidth - 4, HEADER + (this.scrolled / overflow) * (this.#bodyHeight - thumb), 4, thumb);
    }
  }

  #drawSuperstring(brush) {
    const step = roundStep(Math.max(5, 90 / this.scale));
    for (let at = Math.ceil(this.from / step) * step; at < Math.min(this.to, this.#layout.length); at += step) {
      brush.box('line', this.#xOf(at), 2, 1, RULER - 2);
      const fits = this.#xOf(at) + 4 + brush.pen.measureText(count(at)).width <= this.gutter + this.width;
      if (fits) brush.text('muted', count(at), this.#xOf(at) + 4, RULER / 2);
    }
    this.#drawSpan(brush, 'accent', 0, this.#layout.length, RULER, ROW);
    this.#drawLetters(brush, 'on-accent', 0, this.#layout.length, RULER);
    this.#drawMismatches(brush, RULER, ROW, at => this.#layout.letters[at]);
  }

  #drawString(brush, string, y) {
    const { height, named } = this.#rows;
    const thickness = height > 5 ? height - 2 : Math.max(height, 1);
    if (named && string === this.selected) brush.box('page', 0, y - 1, this.#canvas.clientWidth, thickness + 2);
    const [plain, selected] = named ? ['string', 'string-far'] : ['string-far', 'text'];
    this.#drawSpan(brush, string === this.selected ? selected : plain, string.start, string.end, y, thickness);
    this.#drawLetters(brush, 'text', string.start, string.end, y - 1);
    if (string === this.#layout.inexact) {
      this.#drawMismatches(brush, y, Math.max(4, thickness), at => this.#layout.mismatches.get(at));
    }
  }

  #drawName(brush, string, y) {
    const room = Math.floor((this.gutter - NAME_PADDING) / brush.pen.measureText('m').width);
    const name = string.name.length > room ? `${string.name.slice(0, room - 1)}…` : string.name;
    const colour = string === this.#layout.inexact ? 'red' : string === this.selected ? 'text' : 'muted';
    brush.text(colour, name, 0, y + ROW / 2 - 1);
  }

  #drawSpan(brush, colour, start, end, y, height) {
    const left = this.#xOf(Math.max(start, this.from));
    brush.box(colour, left, y, Math.max(1, this.#xOf(Math.min(end, this.to)) - left - 1), height);
  }

  // An exact string's letters are the superstring's own.
  #drawLetters(brush, colour, start, end, y) {
    if (this.scale < LEAST_LEGIBLE_SCALE) return;
    const last = Math.min(end, this.to);
    for (let at = Math.max(start, Math.floor(this.from)); at < last; at++) {
      brush.text(colour, this.#layout.letters[at], this.#xOf(at + 0.5), y + ROW / 2 + 1, 'center');
    }
  }

  #drawMismatches(brush, y, height, letterAt) {
    const { from, to } = this;
    const width = Math.max(3, this.scale);
    for (const at of this.#layout.mismatches.keys()) {
      if (at + 1 < from || at > to) continue;
      const middle = this.#xOf(at + 0.5);
      brush.box('red', middle - width / 2, y, width, height);
      if (this.scale >= LEAST_LEGIBLE_SCALE) brush.text('on-accent', letterAt(at), middle, y + height / 2 + 1, 'center');
    }
  }

  /** Draws the whole superstring's coverage on another canvas, with this window and the mismatches marked. */
  drawCoverage(canvas) {
    const brush = prepare(canvas);
    const { gutter, width } = this;
    const height = canvas.clientHeight;
    const xOf = position => gutter + Math.min(1, position / Math.max(1, this.#layout.length)) * width;
    const depths = this.#layout.coverage(Math.floor(width));
    const deepest = Math.max(1, ...depths);
    brush.text('muted', 'coverage', 0, height / 2 - 7);
    brush.text('muted', `up to ${count(deepest)}`, 0, height / 2 + 8);
    brush.box('page', gutter, 0, width, height);
    depths.forEach((depth, x) => brush.box('string-far', Math.floor(gutter) + x, height, 1, (-depth / deepest) * (height - 6)));
    const [left, right] = [xOf(this.from), xOf(this.to)];
    brush.pen.globalAlpha = 0.2;
    brush.box('accent', left, 0, right - left, height);
    brush.pen.globalAlpha = 1;
    for (const edge of [left, right]) brush.box('accent', edge - 1, 0, 2, height);
    for (const at of this.#layout.mismatches.keys()) brush.box('red', xOf(at + 0.5) - 2, 0, 4, 8);
  }
}
