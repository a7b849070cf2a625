import { escapeHtml, scriptJson } from '../core/markup.js';
import { vegaScripts } from '../platform/node.js';
import { withInteraction } from './zoom.js';

/** A whole HTML page that asks the network for nothing, not even an icon. `style` and `body` are trusted. */
export function htmlPage(title: string, style: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
${body}
</body>
</html>
`;
}

const STYLE = `
body { font: 13px 'DejaVu Sans', Verdana, sans-serif; margin: 16px; }
p { color: #555; }
#tooltip { position: fixed; padding: 4px 8px; white-space: pre; pointer-events: none; background: white; border: 1px solid #888; }
`;

const SCRIPT = `
const tooltip = document.getElementById('tooltip');
function showTooltip(handler, event, item, value) {
  tooltip.hidden = !value;
  if (!value) return;
  const lines = typeof value === 'object' ? Object.entries(value).map((entry) => entry.join(': ')) : [value];
  tooltip.textContent = lines.join('\\n');
  tooltip.style.left = Math.min(event.clientX + 12, innerWidth - tooltip.offsetWidth) + 'px';
  tooltip.style.top = event.clientY + 12 + 'px';
}
new vega.View(vega.parse(vegaLite.compile(spec).spec), { renderer: 'svg', container: '#plot', hover: true })
  .tooltip(showTooltip)
  .runAsync();
`;

/** A page that draws a spec with zoom and tooltips. */
export function plotPage(title: string, spec: object): string {
  const scripts = [...vegaScripts(), `const spec = ${scriptJson(withInteraction(spec))};${SCRIPT}`];
  const body = [
    '<div id="plot"></div>',
    '<p>Scroll to zoom, drag to pan, double-click to reset.</p>',
    '<div id="tooltip" hidden></div>',
    ...scripts.map((source) => `<script>${source}</script>`),
  ];
  return htmlPage(title, STYLE, body.join('\n'));
}
