// Connects the layout's picture to the buttons, the pointer and the keyboard.

import { count } from './format.js';
import { LETTER_SCALE, LayoutPicture } from './layout-picture.js';

const KEY_STEP_PIXELS = 80;

export function showLayout(page, layout, signal) {
  page.layout.hidden = false;
  const picture = new LayoutPicture(page.picture, layout);
  page.selection.textContent = 'Point at a string for its name and place.';
  let frame = 0;
  const draw = () => {
    if (signal.aborted) return;
    picture.arrange();
    picture.draw();
    picture.drawCoverage(page.coverage);
    page.window.textContent = `Letters ${count(Math.floor(picture.from))} to ${count(Math.min(layout.length, Math.round(picture.to)))}`
      + ` of ${count(layout.length)}, with ${count(picture.stringsInWindow)} of ${count(layout.strings.length)} strings`;
  };
  const redraw = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  };
  /** Listens for an event that changes the picture. */
  const on = (target, type, change) => target.addEventListener(type, event => {
    change(event);
    redraw();
  }, { signal, passive: false });
  const select = string => {
    picture.selected = string;
    page.selection.textContent = layout.describe(string);
  };

  const mismatches = [...layout.mismatches.keys()];
  let visits = 0;
  const toNextMismatch = () => {
    select(layout.inexact);
    picture.reveal(layout.inexact, mismatches[visits++ % mismatches.length] + 0.5);
  };
  page.toMismatch.hidden = !mismatches.length;
  on(page.toMismatch, 'click', toNextMismatch);

  const find = previous => {
    const found = page.find.value ? layout.find(page.find.value, previous) : undefined;
    if (found) {
      select(found);
      picture.reveal(found, Math.min((found.start + found.end) / 2, found.start + 40));
    } else page.selection.textContent = page.find.value && 'No string has that name or number.';
  };
  on(page.find, 'input', () => find());
  on(page.find, 'keydown', event => event.key === 'Enter' && find(picture.selected));

  on(page.zoomIn, 'click', () => picture.zoomTo(picture.scale * 2));
  on(page.zoomOut, 'click', () => picture.zoomTo(picture.scale / 2));
  on(page.zoomLetters, 'click', () => picture.zoomTo(LETTER_SCALE));
  on(page.zoomWhole, 'click', () => picture.zoomTo(0));
  on(window, 'resize', () => {});
  on(matchMedia('(prefers-color-scheme: dark)'), 'change', () => {});
  wirePointer(on, page, picture, layout, select);
  wireKeys(on, page.picture, picture);

  if (mismatches.length) toNextMismatch();
  draw();
}

function move(picture, right, down) {
  picture.from += right / picture.scale;
  picture.scrolled += down;
  picture.arrange();
}

function wirePointer(on, page, picture, layout, select) {
  let last;
  const dragging = event => event.target.hasPointerCapture(event.pointerId);
  const jump = event => picture.centreOn(((event.offsetX - picture.gutter) / picture.width) * layout.length);
  for (const canvas of [page.picture, page.coverage]) {
    on(canvas, 'pointerdown', event => {
      canvas.setPointerCapture(event.pointerId);
      last = event;
    });
  }
  on(page.coverage, 'pointerdown', jump);
  on(page.coverage, 'pointermove', event => dragging(event) && jump(event));

  const point = event => {
    const string = picture.stringAt(event.offsetX, event.offsetY);
    if (string) select(string);
  };
  on(page.picture, 'pointerdown', point);
  on(page.picture, 'pointermove', event => {
    if (dragging(event)) move(picture, last.clientX - event.clientX, last.clientY - event.clientY);
    else point(event);
    last = event;
  });
  on(page.picture, 'dblclick', event => picture.zoomTo(picture.scale * 4, event.offsetX));
  on(page.picture, 'wheel', event => {
    const { from, scrolled } = picture;
    const zooming = event.ctrlKey || event.metaKey;
    if (zooming) picture.zoomTo(picture.scale * Math.exp(-event.deltaY / 200), event.offsetX);
    else if (event.shiftKey) move(picture, event.deltaX + event.deltaY, 0);
    else move(picture, event.deltaX, event.deltaY);
    // A wheel that moves nothing here scrolls the page.
    if (zooming || from !== picture.from || scrolled !== picture.scrolled) event.preventDefault();
  });
}

function wireKeys(on, canvas, picture) {
  const actions = {
    ArrowLeft: () => move(picture, -KEY_STEP_PIXELS, 0),
    ArrowRight: () => move(picture, KEY_STEP_PIXELS, 0),
    ArrowUp: () => move(picture, 0, -KEY_STEP_PIXELS),
    ArrowDown: () => move(picture, 0, KEY_STEP_PIXELS),
    Home: () => move(picture, -Infinity, 0),
    End: () => move(picture, Infinity, 0),
    '+': () => picture.zoomTo(picture.scale * 2),
    '=': () => picture.zoomTo(picture.scale * 2),
    '-': () => picture.zoomTo(picture.scale / 2),
  };
  on(canvas, 'keydown', event => {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  });
}
