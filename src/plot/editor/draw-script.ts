/**
 * The part of the editor's script that holds the intervals and draws them. It uses a canvas and draws the
 * extremes of each column of pixels, since a day has too many beats for a mark each.
 */
export const DRAW_SCRIPT = `
const element = (id) => document.getElementById(id);
const { rr, colours } = data;
const count = rr.length;
let tick = data.start;
const time = Float64Array.from(data.steps, (step) => (tick += step) / 1000);
const fateOf = (i) => data.fateNames[data.fates[i]];
const isGap = Uint8Array.from(rr, (_, i) => fateOf(i) === 'gap');
const wasRemoved = Uint8Array.from(rr, (_, i) => fateOf(i) === 'removed');
const removed = wasRemoved.slice();
const isKept = (i) => !removed[i] && !isGap[i];

const MARGIN = { left: 72, right: 16, top: 8, bottom: 40 };
const room = 0.01 * (time[count - 1] - data.start / 1000);
const whole = [data.start / 1000 - room, time[count - 1] + room];
let span = whole;
let scales;
let box = null;
let suspect = -1;

function firstFrom(seconds) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (time[middle] < seconds) low = middle + 1;
    else high = middle;
  }
  return low;
}

// Room for every interval in the span but those so far out that they would flatten the rest.
function heightRange(from, to) {
  const sample = [];
  const stride = Math.ceil((to - from) / 2000);
  for (let i = from; i < to; i += stride) if (!isGap[i]) sample.push(rr[i]);
  const middle = sample.sort((a, b) => a - b)[sample.length >> 1] ?? 1000;
  let [low, high] = [0.95 * middle, 1.05 * middle];
  for (let i = from; i < to; i++) {
    if (isGap[i] || rr[i] > 2.6 * middle) continue;
    low = Math.min(low, rr[i]);
    high = Math.max(high, rr[i]);
  }
  return [low - 0.08 * (high - low), high + 0.08 * (high - low)];
}

function prepare(canvas, [first, last], margin) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px 'DejaVu Sans', Verdana, sans-serif";
  const [left, right, top, bottom] = [margin.left, width - margin.right, margin.top, height - margin.bottom];
  const [from, to] = [firstFrom(first), firstFrom(last)];
  const [low, high] = heightRange(from, to);
  return {
    pen, left, right, top, bottom, from, to, low, high,
    x: (seconds) => left + ((right - left) * (seconds - first)) / (last - first),
    // What is off the scale stays at its edge, where it can still be clicked.
    y: (value) => Math.max(bottom - ((bottom - top) * (value - low)) / (high - low), top + 5),
    timeAt: (pixel) => first + ((last - first) * (pixel - left)) / (right - left),
  };
}

function drawLine({ pen, from, to, x, y }) {
  pen.beginPath();
  const end = Math.min(to + 1, count);
  for (let i = Math.max(from - 1, 0), previous = -Infinity; i < end; ) {
    if (!isKept(i)) {
      i++;
      continue;
    }
    const [start, isJoined] = [x(time[i]), time[i] - previous < 10];
    let [least, greatest] = [i, i];
    for (; i < end && x(time[i]) < start + 1; i++) {
      if (!isKept(i)) continue;
      if (rr[i] < rr[least]) least = i;
      if (rr[i] > rr[greatest]) greatest = i;
      previous = time[i];
    }
    pen[isJoined ? 'lineTo' : 'moveTo'](start, y(rr[Math.min(least, greatest)]));
    pen.lineTo(start, y(rr[Math.max(least, greatest)]));
  }
  Object.assign(pen, { strokeStyle: colours.blue, lineJoin: 'bevel', lineCap: 'round' });
  pen.stroke();
}

function drawMarks({ pen, from, to, x, y, left, right }, size) {
  const showsKept = to - from < (right - left) / 2;
  const drawn = new Set();
  const [crosses, squares, discs] = [new Path2D(), new Path2D(), new Path2D()];
  for (let i = from; i < to; i++) {
    if (isGap[i] || !(removed[i] || wasRemoved[i] || showsKept)) continue;
    const [a, b] = [x(time[i]), y(rr[i])];
    const cell = ((a >> 1) * 4096 + (b >> 1)) * 2 + removed[i];
    if (drawn.has(cell)) continue;
    drawn.add(cell);
    if (removed[i]) {
      for (const slant of [size, -size]) {
        crosses.moveTo(a - size, b - slant);
        crosses.lineTo(a + size, b + slant);
      }
    } else if (wasRemoved[i]) squares.rect(a - size, b - size, 2 * size, 2 * size);
    else {
      discs.moveTo(a, b);
      discs.arc(a, b, 0.7 * size, 0, 2 * Math.PI);
    }
  }
  for (const [path, colour] of [[discs, colours.blue], [squares, colours.green]]) {
    pen.fillStyle = colour;
    pen.fill(path);
  }
  Object.assign(pen, { strokeStyle: colours.red, lineWidth: size / 2.5 });
  pen.stroke(crosses);
}

function ticks(low, high, most, steps) {
  const step = steps.find((each) => (high - low) / each <= most) ?? (high - low);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

function elapsed(seconds) {
  const total = Math.abs(seconds);
  const parts = [(total / 60) % 60, total % 60].map((part) => String(Math.floor(part)).padStart(2, '0'));
  return (seconds < 0 ? '−' : '') + [Math.floor(total / 3600), ...parts].join(':');
}

function drawAxes({ pen, left, right, top, bottom, low, high, x, y }) {
  const write = (text, a, b, textAlign) => Object.assign(pen, { fillStyle: 'black', textAlign }).fillText(text, a, b);
  const rule = (...area) => Object.assign(pen, { fillStyle: '#e8e8e8' }).fillRect(...area);
  const seconds = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200, 86400, 432000];
  for (const each of ticks(...span, (right - left) / 100, seconds)) {
    rule(x(each), top, 1, bottom - top);
    if (x(each) < right - 16) write(elapsed(each), x(each), bottom + 16, 'center');
  }
  for (const each of ticks(low, high, (bottom - top) / 35, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000])) {
    if (y(each) <= top + 5) continue;
    rule(left, y(each), right - left, 1);
    write(each, left - 6, y(each) + 4, 'right');
  }
  write('Time (h:min:s)', (left + right) / 2, bottom + 34, 'center');
  pen.save();
  pen.rotate(-Math.PI / 2);
  write('RR interval (ms)', -(top + bottom) / 2, 14, 'center');
  pen.restore();
}

function drawEpisodes({ pen, left, right, bottom, x }) {
  let free = left;
  for (const { tag, start, duration, colour } of data.episodes) {
    const [a, b] = [Math.max(x(start), left), Math.min(x(start + duration), right)];
    if (b < a) continue;
    pen.fillStyle = colour + '30';
    pen.fillRect(a, 0, Math.max(b - a, 1), bottom);
    if (a < free) continue;
    Object.assign(pen, { fillStyle: '#444', textAlign: 'left' }).fillText(tag, a + 3, bottom - 6);
    free = a + pen.measureText(tag).width + 12;
  }
}

function outline({ pen, left, right, top, bottom }) {
  Object.assign(pen, { strokeStyle: '#aaa', lineWidth: 1 }).strokeRect(left, top, right - left, bottom - top);
  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
}

function drawDetail() {
  scales = prepare(element('detail'), span, MARGIN);
  const { pen, x, y } = scales;
  drawAxes(scales);
  outline(scales);
  drawEpisodes(scales);
  drawLine(scales);
  drawMarks(scales, 4);
  Object.assign(pen, { strokeStyle: 'black', lineWidth: 1 });
  if (box) pen.strokeRect(box[0], box[1], box[2] - box[0], box[3] - box[1]);
  if (suspect < 0) return;
  pen.beginPath();
  pen.arc(x(time[suspect]), y(rr[suspect]), 10, 0, 2 * Math.PI);
  pen.stroke();
}

let overview;
// The whole recording is drawn again only when it has changed.
function drawOverview(hasChanged) {
  const canvas = element('overview');
  if (hasChanged) {
    overview = prepare(canvas, whole, { ...MARGIN, top: 1, bottom: 1 });
    outline(overview);
    drawLine(overview);
    drawMarks(overview, 2);
    overview.picture = overview.pen.getImageData(0, 0, canvas.width, canvas.height);
  }
  const { pen, x, top, bottom, picture } = overview;
  pen.putImageData(picture, 0, 0);
  const area = [x(span[0]), top, Math.max(x(span[1]) - x(span[0]), 2), bottom - top];
  Object.assign(pen, { fillStyle: '#0001', strokeStyle: 'black', lineWidth: 1.5 });
  pen.fillRect(...area);
  pen.strokeRect(...area);
}
`;
