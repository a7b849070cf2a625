import { LEGEND_KINDS } from './theme.js';

/** The description of a panel over time, which zooms along x alone. */
export const OVER_TIME = 'A series over time';

/** As much of a Vega-Lite chart as is needed here. */
interface Chart {
  description?: string;
  layer?: Chart[];
  concat?: Chart[];
  vconcat?: Chart[];
  hconcat?: Chart[];
  mark?: string | { type: string; tooltip?: unknown };
  encoding?: Record<string, Channel | undefined>;
  params?: object[];
  data?: { values?: object[] };
  resolve?: { scale?: { x?: string } };
}

interface Channel {
  field?: string;
  type?: string;
  title?: string;
  scale?: object;
  axis?: { grid?: boolean };
}

function tooltipOf({ encoding = {}, data }: Chart): object[] {
  const { x, y, x2, fill, stroke, color } = encoding;
  const coordinate = (channel?: Channel): object[] => {
    if (!channel?.field) return [];
    const { field, type, title } = channel;
    return type === 'temporal'
      ? [{ field, type, title, format: '%Y-%m-%d %H:%M:%S', timeUnit: 'utcyearmonthdatehoursminutesseconds' }]
      : [{ field, type, title: title || field, format: '.6~r' }];
  };
  const kind = LEGEND_KINDS.find((each) => [fill, stroke, color].some((channel) => channel?.field === each));
  return [
    ...(kind ? [{ field: kind, title: 'Name' }] : []),
    // Across named groups, the place of a dot means nothing.
    ...(x?.axis?.grid === false ? [] : [x, x2 && { ...x, field: 'x2', title: 'To' }].flatMap(coordinate)),
    ...coordinate('actual' in (data?.values?.[0] ?? {}) ? { ...y, field: 'actual' } : y),
  ];
}

/** A line is one mark, so each of its points gets an unseen dot that carries the tooltip. */
function withTooltip(layer: Chart): Chart[] {
  const { mark, encoding, data } = layer;
  // Layers that a user has added are left as they are.
  if (typeof mark !== 'object' || mark.type === 'image' || encoding?.x?.field !== 'x') return [layer];
  const tooltip = (encoding.tooltip ?? tooltipOf(layer)) as Channel;
  if (mark.type !== 'line') return [{ ...layer, encoding: { ...encoding, tooltip } }];
  const unseen = { type: 'circle', size: 80, opacity: 0, clip: true };
  return [layer, { data, mark: unseen, encoding: { x: encoding.x, y: encoding.y, tooltip } }];
}

/** A copy of a spec whose panels zoom, pan and show tooltips. A saved picture is spared their cost. */
export function withInteraction(spec: object): object {
  let count = 0;
  const visit = (chart: Chart, name: string): void => {
    // Panels that share an axis share its zoom, which takes one name.
    const isShared = chart.resolve?.scale?.x === 'shared';
    for (const part of chart.concat ?? chart.vconcat ?? chart.hconcat ?? [])
      visit(part, isShared ? name : `zoom${++count}`);
    if (!chart.layer) return;
    chart.layer = chart.layer.flatMap(withTooltip);
    const host = chart.layer.findLast(({ encoding }) => encoding?.x?.scale && encoding.y?.scale);
    if (!host || chart.layer.some(({ params }) => params)) return;
    const encodings = chart.description === OVER_TIME ? ['x'] : ['x', 'y'];
    host.params = [{ name, select: { type: 'interval', encodings }, bind: 'scales' }];
  };
  const copy = structuredClone(spec);
  visit(copy, 'zoom');
  return copy;
}
