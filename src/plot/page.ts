import { escapeHtml, scriptJson } from '../core/markup.js';
import { vegaScripts } from '../platform/node.js';

/** A page that draws a spec with no network. */
export function offlinePage(title: string, spec: object): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<div id="plot"></div>
${vegaScripts()
  .map((source) => `<script>${source}</script>`)
  .join('\n')}
<script>
new vega.View(vega.parse(vegaLite.compile(${scriptJson(spec)}).spec), { renderer: 'svg', container: '#plot', hover: true }).runAsync();
</script>
</html>
`;
}
