// `npm run bench [-- PATTERN]`. Each benchmark runs in a process of its own, so that neither compiled code nor
// memory carries over from one to the next.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Table } from 'hrvkit';
import { type Benchmark, DAY_SOURCE, publicPath, writeDay } from './benchmark.js';

interface Measurement {
  ms: number;
  peakMB?: number;
  answer?: number[];
  note?: string;
  skipped?: string;
}

// Debian's packages belong to Debian's Python, which need not be the first on the path.
const PYTHON = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';

/** The compiler settles within a second, and the allocator within 15 runs. Slow work need not wait for both. */
const isWarm = (runs: number, ms: number) => ms > 4000 || (ms > 1000 && runs >= 15);

const load = async (file: string): Promise<Benchmark[]> =>
  (await import(join(__dirname, file))).default.default;

async function measure(benchmark: Benchmark, folder: string): Promise<Measurement> {
  const now = () =>
    benchmark.clock === 'wall'
      ? performance.now()
      : (process.cpuUsage().user + process.cpuUsage().system) / 1000;
  const work = await benchmark.prepare(folder);
  const begun = performance.now();
  const first = await work();
  const answer = benchmark.baseline && Array.from(first as number[]);
  const note = typeof first === 'string' ? first : undefined;
  const peakMB = process.resourceUsage().maxRSS / 1024;
  for (let runs = 1; !isWarm(runs, performance.now() - begun); runs++) await work();
  const times = [];
  for (let run = 0; run < (benchmark.runs ?? 11); run++) {
    const start = now();
    const result = await work();
    times.push(benchmark.clock === 'own' ? Number(result) : now() - start);
  }
  return { ms: times.sort((a, b) => a - b)[times.length >> 1]!, peakMB, answer, note };
}

function child(command: string, ...args: string[]): Measurement {
  const { stdout, status, error } = spawnSync(command, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 2 ** 28,
  });
  if (error) return { ms: NaN, skipped: `${command} is missing` };
  if (status !== 0) throw new Error(`${args.join(' ')} failed.`);
  return JSON.parse(stdout.trim().split('\n').at(-1)!);
}

/** The greatest difference between two answers, relative to each value or, for long answers, to their peak. */
function disagreement(ours: number[], theirs: number[]) {
  if (ours.length !== theirs.length) return Infinity;
  const peak = theirs.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return theirs.reduce(
    (most, value, i) =>
      Math.max(most, Math.abs(ours[i]! - value) / (theirs.length > 20 ? peak : Math.abs(value))),
    0,
  );
}

async function runOne(file: string, index: number, benchmark: Benchmark) {
  const { name, reach = '', needs, baseline } = benchmark;
  if (needs && !existsSync(publicPath(needs))) return { work: name, note: `skipped: needs public/${needs}` };
  const folder = mkdtempSync(join(tmpdir(), 'hrvkit-bench-'));
  try {
    await benchmark.writeInput?.(folder);
    const measureOurs = () => child(process.execPath, __filename, '--measure', file, String(index), folder);
    const ours = measureOurs();
    const row = { work: name, ms: ours.ms, peakMB: Math.round(ours.peakMB!), reach, note: ours.note };
    if (benchmark.tenDays) {
      writeDay(folder, 10);
      const { ms, peakMB } = measureOurs();
      return { ...row, tenDays: `${(ms / ours.ms).toFixed(1)} times, ${Math.round(peakMB!)} MB` };
    }
    if (!baseline) return row;
    const theirs = child(PYTHON, 'test/bench/baselines.py', baseline.name, folder);
    if (theirs.skipped) return { ...row, note: `baseline skipped: ${theirs.skipped}` };
    const error = disagreement(ours.answer!, theirs.answer!);
    if (!(error <= baseline.tolerance)) process.exitCode = 1;
    const verdict = error <= baseline.tolerance ? 'agree to' : 'DISAGREE by';
    return {
      ...row,
      baselineMs: theirs.ms,
      faster: theirs.ms / ours.ms,
      note: `answers ${verdict} ${error.toExponential(0)}`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function main([first = '', ...rest]: string[]) {
  if (first === '--measure')
    return console.log(JSON.stringify(await measure((await load(rest[0]!))[Number(rest[1])]!, rest[2]!)));
  const rows = [];
  for (const file of readdirSync(__dirname).filter((name) => name.endsWith('.bench.js'))) {
    for (const [index, benchmark] of (await load(file)).entries()) {
      if (!new RegExp(first, 'i').test(`${file} ${benchmark.name}`)) continue;
      console.error(benchmark.name);
      rows.push(await runOne(file, index, benchmark));
    }
  }
  console.log(
    `\n${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}; the day is ${DAY_SOURCE}. Median warm CPU time.\n`,
  );
  console.log(
    String(
      new Table<any>(rows, ['work', 'ms', 'peakMB', 'tenDays', 'baselineMs', 'faster', 'reach', 'note']),
    ),
  );
}

void main(process.argv.slice(2));
