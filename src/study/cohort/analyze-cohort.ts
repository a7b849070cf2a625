import { HRVError } from '../../core/errors.js';
import { formatCount, formatDuration, quote } from '../../core/format.js';
import { VERSION } from '../../core/version.js';
import { median } from '../../math/descriptive.js';
import { prepareCache } from './cache.js';
import { Cohort } from './cohort.js';
import { findMembers } from './files.js';
import { CALL, type CohortOptions, type CohortPlan, planCohort } from './options.js';
import { runJobs } from './pool.js';
import { settleStatistics } from './statistics.js';
import type { CohortRun, NoticeRow } from './tables.js';

/** Groups whose typical records differ in length by more than this factor get a notice. */
const LENGTH_FACTOR = 1.25;

/** What makes a comparison of the groups doubtful as a whole. */
function designNotices(records: CohortRun['records'], { groups, method }: CohortPlan): NoticeRow[] {
  const lengths = groups.map(({ name }) => ({
    name,
    seconds: median(records.filter(({ group }) => group === name).map(({ duration }) => duration)),
  }));
  const notices: NoticeRow[] = lengths
    .filter(({ seconds }) => Number.isNaN(seconds))
    .map(({ name }) => ({
      group: name,
      file: null,
      code: 'GROUP_EMPTY',
      message: `No file of ${quote(name)} could be analysed. The failures say why.`,
    }));
  const known = lengths.filter(({ seconds }) => seconds > 0).sort((a, b) => a.seconds - b.seconds);
  const [shortest, longest] = [known[0]!, known.at(-1)!];
  if (method.windows || longest.seconds <= LENGTH_FACTOR * shortest.seconds) return notices;
  const [short, long] = [shortest, longest].map(
    ({ name, seconds }) => `${formatDuration(seconds)} in ${quote(name)}`,
  );
  const message = `The median record lasts ${short} and ${long}. SDNN and the slow bands grow with length; give windows to compare like with like.`;
  return [...notices, { group: null, file: null, code: 'UNEQUAL_LENGTHS', message }];
}

/**
 * Cleans and analyses every recording of some groups, and compares the groups. A file that cannot be analysed
 * is listed with its reason, and the rest go on. On a terminal it shows a progress bar, unless given `onProgress`.
 *
 * @example
 * const cohort = await analyzeCohort({ groups: { control: 'data/control', chf: 'data/chf' } });
 * await cohort.save('study.xlsx');
 */
export async function analyzeCohort(
  options: Pick<CohortOptions, 'groups'> & Partial<CohortOptions>,
): Promise<Cohort> {
  const plan = planCohort(options);
  const { groups, method, cache } = plan;
  const statistics = settleStatistics(CALL, plan.statistics, groups.length, method.indices);
  const found = groups.map((group) => ({ ...group, ...findMembers(group, method.episodes?.file ?? null) }));
  const entries = found.flatMap(({ name, members, files: _, remark: __, ...own }) =>
    members.map(({ path, file }) => ({
      name: { group: name, file },
      job: { path, options: own, method, cache },
    })),
  );
  if (cache !== null) prepareCache(cache);

  const outcomes = await runJobs(
    entries.map(({ job }) => job),
    plan,
  );
  const named = outcomes.map((outcome, k) => ({ ...entries[k]!.name, ...outcome }));
  const records = named.filter((each) => 'indices' in each);
  const failures = named.filter((each) => 'reason' in each);
  if (records.length === 0) {
    throw new HRVError(
      'INVALID_DATA',
      `None of ${formatCount(failures.length, 'file')} could be analysed. The first is ${failures[0]?.file}: ${failures[0]?.reason}`,
    );
  }
  const passedOver = found.flatMap(({ name, remark }) =>
    remark === null ? [] : [{ group: name, file: null, code: 'FILES_PASSED_OVER', message: remark }],
  );
  return new Cohort(
    {
      records,
      failures,
      notices: [
        ...plan.notices.map((notice) => ({ group: null, file: null, ...notice })),
        ...designNotices(records, plan),
        ...passedOver,
      ],
    },
    {
      version: VERSION,
      ...method,
      ...statistics,
      groups: groups.map((group) => ({ ...group, transform: group.transform && 'custom' })),
    },
  );
}
