// Small simulated files in each format, written from the formats' descriptions.
import { gzipSync } from 'node:zlib';
import { toWorkbook } from '../../src/core/xlsx.js';
import { Table } from '../../src/index.js';

export const RR = [812, 1012, 950, 790, 1105, 868];

/** EDF+ with a signal `ECG` in µV and a list of annotations for each data record of 1 s. */
export function edfFile(
  records: { start: number; samples?: number[]; lists?: string }[],
  { kind = 'EDF+C', time = '23.00.00' } = {},
) {
  const run = records[0]!.samples?.length ?? 0;
  const signals = [
    ...(run > 0 ? [['ECG', '', 'uV', -2000, 2000, -1000, 1000, '', run, '']] : []),
    ['EDF Annotations', '', '', -1, 1, -32768, 32767, '', 60, ''],
  ];
  const pad = (value: unknown, width: number) => String(value).padEnd(width);
  const header =
    pad(0, 168) +
    `31.03.24${time}` +
    pad(256 * (signals.length + 1), 8) +
    pad(kind, 44) +
    pad(records.length, 8) +
    pad(1, 8) +
    pad(signals.length, 4) +
    [16, 80, 8, 8, 8, 8, 8, 80, 8, 32]
      .map((width, field) => signals.map((signal) => pad(signal[field], width)).join(''))
      .join('');
  const data = records.flatMap(({ start, samples = [], lists = '' }) => [
    Buffer.from(Int16Array.from(samples).buffer),
    Buffer.from(`+${start}\x14\x14\0${lists}`.padEnd(120, '\0')),
  ]);
  return Buffer.concat([Buffer.from(header), ...data]);
}

export const annotation = (start: number, text: string, duration?: number) =>
  `+${start}${duration === undefined ? '' : `\x15${duration}`}\x14${text}\x14\0`;

/** FIT around these messages. The checksum is worked out a bit at a time. */
export function fitFile(messages: number[]) {
  const bytes = [
    12,
    16,
    0,
    0,
    messages.length & 255,
    messages.length >> 8,
    0,
    0,
    ...Buffer.from('.FIT'),
    ...messages,
  ];
  let crc = 0;
  for (const byte of bytes)
    for (let bit = 0; bit < 8; bit++) crc = (crc ^ (byte >> bit)) & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  return Uint8Array.from([...bytes, crc & 255, crc >> 8]);
}

const low = (value: number) => [value & 255, value >> 8];

export const FIT_MESSAGES = [
  // Intervals in two slots, with a developer field of one byte.
  ...[0x61, 0, 0, 78, 0, 1, 0, 4, 0x84, 1, 0, 1, 0],
  ...[0x01, ...low(812), ...low(1012), 9],
  // The same under a compressed timestamp, with a slot of padding.
  ...[0xa5, ...low(950), 255, 255, 9],
  // Redefined with the high byte first.
  ...[0x41, 0, 1, 0, 78, 1, 0, 6, 0x84],
  ...[0x01, ...[790, 1105, 868].flatMap((rr) => low(rr).reverse())],
  // A session that starts 2^30 s after 1989-12-31.
  ...[0x42, 0, 0, 18, 0, 1, 2, 4, 0x86, 0x02, 0, 0, 0, 0x40],
];

const ends = RR.map((_, i) => RR.slice(0, i + 1).reduce((sum, rr) => sum + rr));
const rows = (row: (rr: number, end: number) => string) =>
  RR.map((rr, i) => `${row(rr, ends[i]!)}\n`).join('');

/** Files that each hold `RR`. `canTell` says whether the format shows that it was cut short. */
export const BEAT_FILES: {
  format: string;
  content: string | Uint8Array;
  datetime: string | null;
  canTell: boolean;
}[] = [
  {
    format: 'table',
    content: `time,rr,label\n${rows((rr, end) => `${end / 1000},${rr},N`)}`,
    datetime: null,
    canTell: false,
  },
  { format: 'table', content: gzipSync(RR.join('\n')), datetime: null, canTell: true },
  {
    format: 'xlsx',
    content: toWorkbook([{ name: 'a', table: new Table(RR.map((rr) => ({ rr }))) }]),
    datetime: null,
    canTell: true,
  },
  { format: 'fit', content: fitFile(FIT_MESSAGES), datetime: '2024-01-09T13:37:04Z', canTell: true },
  {
    format: 'edf',
    content: edfFile(
      [0, ...ends].map((end, start) => ({ start, samples: [1, 2], lists: annotation(end / 1000, 'QRS') })),
    ),
    datetime: '2024-03-31T23:00:00',
    canTell: true,
  },
  {
    format: 'polar-hrm',
    content: `[Params]\nDate=20240331\nStartTime=7:05:00.5\nLength=0:00:05.5\nInterval=238\n\n[Note]\na [b]\n\n[HRData]\n${rows(String)}`,
    datetime: '2024-03-31T07:05:00.5',
    canTell: false,
  },
  {
    format: 'suunto-sdf',
    content: `[HEADER]\nSTARTTIME=31.03.2024 23:05.10\n[POINTS]\n[CUSTOM1]\n${rows(String)}`,
    datetime: '2024-03-31T23:05:10',
    canTell: false,
  },
  {
    format: 'suunto-xml',
    content: `<?xml version="1.0"?>\n<sml><DeviceLog><Header><DateTime>2024-03-31T23:05:10Z</DateTime></Header><R-R><Data>${RR.join(' ')}</Data></R-R></DeviceLog></sml>`,
    datetime: '2024-03-31T23:05:10Z',
    canTell: true,
  },
  {
    format: 'empatica-ibi',
    content: `1700000000.000000, IBI\n${rows((rr, end) => `${end / 1000},${rr / 1000}`)}`,
    datetime: '2023-11-14T22:13:20Z',
    canTell: false,
  },
  {
    format: 'polar-sensor-logger',
    content: `Phone timestamp;RR-interval [ms]\n${rows((rr, end) => `23:05:1${Math.floor(end / 1000)}.000;${rr}`)}`,
    datetime: null,
    canTell: false,
  },
  {
    format: 'hrv-logger',
    content: `date, rr, since start\n${rows((rr, end) => `2024-03-31 23:05:1${Math.floor(end / 1000)} +0100, ${rr}, ${end - rr}`)}`,
    datetime: '2024-03-31T23:05:10+01:00',
    canTell: false,
  },
  {
    format: 'firstbeat-csv',
    content: `Export\nStart time: 31.03.2024 23:05:10\n\nRR;Artifact corrected RR;Time\n${rows((rr, end) => `${rr};${rr + 1};${end / 999}`)};900;7\n`,
    datetime: '2024-03-31T23:05:10',
    canTell: false,
  },
  {
    format: 'rhrv',
    content: `list(Ext = "hrv", Beat = structure(list(Time = c(0, ${ends.map((end) => end / 1000).join(', ')})), row.names = c(NA, -7L), class = "data.frame"))`,
    datetime: null,
    canTell: true,
  },
];

export const NSRR_XML = `<?xml version="1.0"?><PSGAnnotation><EpochLength>30</EpochLength><ScoredEvents>${[
  ['', 'Recording Start Time', 0, 90],
  ['Stages|Stages', 'Wake|0', 0, 60],
  ['Respiratory|Respiratory', 'Obstructive apnea|Obstructive Apnea', 61.5, 12],
  ['Stages|Stages', 'REM sleep|5', 60, 30],
]
  .map(
    ([type, concept, start, duration]) =>
      `<ScoredEvent><EventType>${type}</EventType><EventConcept>${concept}</EventConcept><Start>${start}</Start><Duration>${duration}</Duration></ScoredEvent>`,
  )
  .join('\n')}</ScoredEvents></PSGAnnotation>`;

export const APPLE_ECG =
  'Name,A\nAufzeichnungsdatum,2024-03-31 23:05:10 +0100\nMessrate,"512,5 Hertz"\n\nAbleitung,Ableitung I\nEinheit,µV\n\n"-12,5"\n250\n1000,25\n';
