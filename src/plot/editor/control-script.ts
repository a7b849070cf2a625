/** The part of the editor's script that answers the pointer and the keys, and keeps the list of edits. */
export const CONTROL_SCRIPT = `
const SHORTEST_SPAN = 3;
const CLICK_REACH = 12;
const SUSPECT_JUMP = 0.2;

// Each entry lists the intervals that one action turned over, so turning them again undoes it.
const [done, undone] = [[], []];
let isSaved = true;

function edits() {
  const list = { remove: [], restore: [] };
  for (let i = 0; i < count; i++) if (removed[i] !== wasRemoved[i]) list[removed[i] ? 'remove' : 'restore'].push(time[i]);
  return list;
}

function redraw(hasChanged) {
  drawDetail();
  drawOverview(hasChanged);
  if (!hasChanged) return;
  const { remove, restore } = edits();
  const total = removed.reduce((sum, each) => sum + each, 0);
  element('status').textContent =
    'Your edits: ' + remove.length + ' removed, ' + restore.length + ' restored. In all, ' + total + ' of ' + count + ' intervals are removed.';
  element('undo').disabled = done.length === 0;
  element('redo').disabled = undone.length === 0;
}

function turnOver(indices, history) {
  if (!indices?.length) return;
  for (const i of indices) removed[i] ^= 1;
  history.push(indices);
  isSaved = false;
  redraw(true);
}

function edit(indices) {
  if (indices.length > 0) undone.length = 0;
  turnOver(indices, done);
}

function show(first, length) {
  const size = Math.min(length, whole[1] - whole[0]);
  const start = Math.min(Math.max(first, whole[0]), whole[1] - size);
  span = [start, start + size];
  redraw(false);
}

const spanLength = () => span[1] - span[0];
const centreOn = (seconds, length) => show(seconds - length / 2, length);
const move = (share) => show(span[0] + share * spanLength(), spanLength());

function zoom(factor, centre = (span[0] + span[1]) / 2) {
  const length = Math.max(factor * spanLength(), SHORTEST_SPAN);
  show(centre - ((centre - span[0]) * length) / spanLength(), length);
}

function isSuspect(i) {
  if (isGap[i]) return false;
  const jumps = i > 0 && isKept(i - 1) && Math.abs(rr[i] / rr[i - 1] - 1) > SUSPECT_JUMP;
  return removed[i] || jumps;
}

function describe(i) {
  const reason = data.reasonNames[data.reasons[i]];
  const before = fateOf(i) + (reason ? ' (' + reason + ')' : '');
  const state = removed[i] === wasRemoved[i] ? before : removed[i] ? 'removed by you' : 'restored by you';
  return rr[i] + ' ms, ending at ' + time[i] + ' s: ' + state;
}

function goToSuspect(direction) {
  const isShown = suspect >= scales.from && suspect < scales.to;
  let i = isShown ? suspect + direction : direction > 0 ? scales.from : scales.to - 1;
  while (i >= 0 && i < count && !isSuspect(i)) i += direction;
  const isFound = i >= 0 && i < count;
  element('pointed').textContent = isFound ? describe(i) : 'There is no further suspect in that direction.';
  if (!isFound) return;
  suspect = i;
  centreOn(time[i], Math.min(spanLength(), 120));
}

function inBox([a, b, c, d]) {
  const { from, to, timeAt, y } = scales;
  const end = Math.min(firstFrom(timeAt(Math.max(a, c))), to);
  const indices = [];
  for (let i = Math.max(firstFrom(timeAt(Math.min(a, c))), from); i < end; i++) {
    if (!isGap[i] && y(rr[i]) >= Math.min(b, d) && y(rr[i]) <= Math.max(b, d)) indices.push(i);
  }
  return indices;
}

function nearest(a, b) {
  const distance = (i) => Math.hypot(scales.x(time[i]) - a, scales.y(rr[i]) - b);
  const near = inBox([a - CLICK_REACH, b - CLICK_REACH, a + CLICK_REACH, b + CLICK_REACH]);
  return near.sort((i, j) => distance(i) - distance(j)).slice(0, 1);
}

function download() {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([JSON.stringify(edits()) + '\\n'], { type: 'application/json' }));
  link.download = data.file;
  link.click();
  isSaved = true;
}

const mode = () => document.querySelector('[name=mode]:checked').value;
const detail = element('detail');
let press = null;

detail.onpointerdown = ({ button, pointerId, offsetX, offsetY }) => {
  if (button !== 0) return;
  detail.setPointerCapture(pointerId);
  press = { x: offsetX, y: offsetY, start: span[0], isDrag: false };
};
detail.onpointermove = ({ offsetX, offsetY }) => {
  if (!press) return void (element('pointed').textContent = nearest(offsetX, offsetY).map(describe).join());
  press.isDrag ||= Math.hypot(offsetX - press.x, offsetY - press.y) > 4;
  if (!press.isDrag) return;
  if (mode() === 'move') return show(press.start + scales.timeAt(press.x) - scales.timeAt(offsetX), spanLength());
  box = [press.x, press.y, offsetX, offsetY];
  drawDetail();
};
detail.onpointerup = detail.onpointercancel = ({ type }) => {
  const [ended, area] = [press, box];
  press = box = null;
  if (ended && type === 'pointerup') {
    if (area) edit(inBox(area).filter((i) => Boolean(removed[i]) === (mode() === 'restore')));
    else if (!ended.isDrag) edit(nearest(ended.x, ended.y));
  }
  drawDetail();
};
detail.onwheel = (event) => {
  event.preventDefault();
  if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) move(event.deltaX / 1000);
  else zoom(1.003 ** (event.deltaY * (event.deltaMode ? 30 : 1)), scales.timeAt(event.offsetX));
};
element('overview').onpointerdown = element('overview').onpointermove = ({ buttons, offsetX }) => {
  if (buttons === 1) centreOn(overview.timeAt(offsetX), spanLength());
};

const actions = {
  in: () => zoom(0.5),
  out: () => zoom(2),
  all: () => show(whole[0], Infinity),
  previous: () => goToSuspect(-1),
  next: () => goToSuspect(1),
  undo: () => turnOver(done.pop(), undone),
  redo: () => turnOver(undone.pop(), done),
  download,
};
for (const [id, action] of Object.entries(actions)) element(id).onclick = action;

const KEYS = {
  arrowleft: () => move(-0.25),
  arrowright: () => move(0.25),
  '+': actions.in,
  '=': actions.in,
  '-': actions.out,
  n: actions.next,
  p: actions.previous,
};
onkeydown = (event) => {
  const withControl = { z: event.shiftKey ? actions.redo : actions.undo, y: actions.redo };
  const action = (event.ctrlKey || event.metaKey ? withControl : KEYS)[event.key.toLowerCase()];
  if (!action || event.altKey) return;
  event.preventDefault();
  action();
};
onresize = () => redraw(true);
onbeforeunload = (event) => {
  if (!isSaved) event.preventDefault();
};
element('call').textContent = 'hrv.editNIHR(' + JSON.stringify(data.file) + ')';
redraw(true);
`;
