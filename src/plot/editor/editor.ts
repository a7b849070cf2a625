import type { BeatRecord } from '../../beats/beat-record.js';
import { rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { INSPECT } from '../../core/inspect.js';
import { rawLabels } from '../../core/label-column.js';
import { escapeHtml, scriptJson } from '../../core/markup.js';
import { checkValue } from '../../core/options.js';
import { extensionOf } from '../../core/paths.js';
import { text } from '../../core/rules.js';
import { type Episode, tagsOf } from '../../episodes/episode.js';
import { openPage, writeAtomically } from '../../platform/node.js';
import { htmlPage } from '../page.js';
import { COLOUR, shadeAt } from '../theme.js';
import { CONTROL_SCRIPT } from './control-script.js';
import { DRAW_SCRIPT } from './draw-script.js';

const STYLE = `
body { font: 14px 'DejaVu Sans', Verdana, sans-serif; margin: 16px; }
h1 { font-size: 18px; font-weight: normal; margin: 0 0 12px; }
nav { display: flex; flex-wrap: wrap; gap: 8px 20px; align-items: center; margin-bottom: 8px; }
button { font: inherit; padding: 3px 9px; }
canvas { display: block; width: 100%; touch-action: none; }
#detail { height: max(260px, 100vh - 340px); cursor: crosshair; }
#overview { height: 70px; cursor: pointer; }
p { margin: 8px 0; min-height: 1.2em; color: #444; }
`;

const CONTROLS = `<nav>
<span>Drag to
<label><input type="radio" name="mode" value="remove" checked>remove</label>
<label><input type="radio" name="mode" value="restore">restore</label>
<label><input type="radio" name="mode" value="move">move</label></span>
<span><button id="in">Zoom in</button> <button id="out">Zoom out</button> <button id="all">Show all</button></span>
<span><button id="previous">Previous suspect</button> <button id="next">Next suspect</button></span>
<span><button id="undo">Undo</button> <button id="redo">Redo</button></span>
<button id="download">Download edits</button>
</nav>
<p id="status" role="status"></p>
<canvas id="detail" aria-label="The intervals in view"></canvas>
<canvas id="overview" aria-label="The whole recording"></canvas>
<p id="pointed"></p>
<p><span style="color:${COLOUR.blue}">●</span> kept <span style="color:${COLOUR.red}">✕</span> removed
<span style="color:${COLOUR.green}">■</span> restored. Click an interval to remove or restore it, scroll to zoom, and
drag in the strip to move. Keys: ← → move, + − zoom, N and P suspects, Ctrl+Z undo, Ctrl+Y redo.
Apply the download with <code id="call"></code>.</p>`;

function editorPage(name: string | null, record: BeatRecord, episodes: readonly Episode[]): string {
  // Steps between whole ms are short to write, and editNIHR finds a beat to within 5 ms.
  const ticks = Array.from(rawValues(record.time), (time) => Math.round(1000 * time));
  const tags = tagsOf(episodes);
  const reasons = rawLabels(record.reason);
  const data = {
    file: `${name?.replace(/(.)\.[^.]*$/, '$1') ?? 'recording'}.edits.json`,
    start: ticks[0],
    steps: ticks.slice(1).map((tick, i) => tick - ticks[i]!),
    rr: Array.from(rawValues(record.rr), (rr) => Math.round(10 * rr) / 10),
    fates: rawLabels(record.fate).codes.join(''),
    fateNames: rawLabels(record.fate).levels,
    reasons: Array.from(reasons.codes),
    reasonNames: reasons.levels,
    episodes: episodes.map((episode) => ({ ...episode, colour: shadeAt(tags.indexOf(episode.tag)) })),
    colours: COLOUR,
  };
  const title = `Edit the intervals of ${name ?? 'a recording'}`;
  const script = `const data = ${scriptJson(data)};${DRAW_SCRIPT}${CONTROL_SCRIPT}`;
  return htmlPage(title, STYLE, `<h1>${escapeHtml(title)}</h1>\n${CONTROLS}\n<script>${script}</script>`);
}

/** Makes the editor of a recording. `name` is its file's. */
export let createEditor: (name: string | null, record: BeatRecord, episodes: readonly Episode[]) => Editor;

/** An offline page on which to remove and restore intervals by hand. It downloads the list that `editNIHR` applies. */
export class Editor {
  readonly #html: string;

  static {
    createEditor = (...recording) => new Editor(editorPage(...recording));
  }

  private constructor(html: string) {
    this.#html = html;
    Object.freeze(this);
  }

  /** The page as text. */
  toHTML(): string {
    return this.#html;
  }

  /** Writes the page to a path that ends in .html. */
  // eslint-disable-next-line @typescript-eslint/require-await -- awaited as a plot's and a report's are
  async save(path: string): Promise<void> {
    if (extensionOf(checkValue('save: the path', text, path)) !== 'html')
      throw new HRVError('UNSUPPORTED_FORMAT', 'The editor is a page. End its name in .html.', {
        file: path,
      });
    writeAtomically(path, this.#html);
  }

  /** Opens the page in a browser, as `Plot.show` does, and gives its path. */
  show(): Promise<string> {
    return openPage(this.#html);
  }

  /** @hidden */
  [INSPECT](): string {
    return "Editor: await .show() or .save('edit.html'), then pass the download to editNIHR()";
  }
}
