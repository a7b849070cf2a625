// %% [markdown]
// # A cohort
//
// `analyzeCohort` takes folders of recordings to statistics between groups. Everyone in this study is simulated, so
// we know what it should find.

// %%
import { analyzeCohort, HRVData } from 'hrvkit';
import { writeFileSync } from 'node:fs';

async function main() {
  // %% [markdown]
  // ## Simulate the study
  //
  // Each recording is about ten minutes of a slow wave, a breathing wave and noise, and people differ in all but the
  // noise. The groups differ in one thing: the patients' breathing wave is half as large. The generator is seeded.

  // %%
  let seed = 2024;
  const uniform = (low: number, high: number) => {
    seed = (seed * 48271) % 2147483647;
    return low + ((high - low) * seed) / 2147483647;
  };

  for (const [group, depth] of Object.entries({ controls: 1, patients: 0.5 })) {
    for (let person = 1; person <= 12; person++) {
      const [mean, slow, breathing] = [uniform(750, 950), uniform(25, 45), depth * uniform(20, 45)];
      const rr: number[] = [];
      for (let time = 0; time < 620; time += rr.at(-1)! / 1000) {
        const wave = (hertz: number) => Math.sin(2 * Math.PI * hertz * time);
        rr.push(Math.round(mean + slow * wave(0.1) + breathing * wave(0.25) + uniform(-15, 15)));
      }
      HRVData.fromRR(rr).writeIntervals(`hrvkit-output/cohort/${group}/${person}.txt`);
    }
  }
  writeFileSync('hrvkit-output/cohort/patients/13.txt', 'The strap came off.\n');

  // %% [markdown]
  // ## Analyse it
  //
  // Each record is cleaned and analysed by itself. Choose the indices beforehand: the fewer you test, the less the
  // correction for many tests costs you. A file that cannot be read is listed, and the rest go on.

  // %%
  const cohort = await analyzeCohort({
    groups: { controls: 'hrvkit-output/cohort/controls', patients: 'hrvkit-output/cohort/patients' },
    indices: ['meanNN', 'rmssd', 'lf', 'hf'],
  });
  console.log(cohort);

  // %% [markdown]
  // HF and RMSSD, which follow breathing, differ. The mean interval and LF do not, as we built it. The unit of each
  // test is the person, and the test is by ranks where the residuals are not normal.

  // %%
  await cohort.plotGroups().save('hrvkit-output/cohort/groups.png');

  // %% [markdown]
  // ## Report sizes, not only p-values
  //
  // `pairwise` has each difference with its interval. `withStatistics` changes the test without analysing a record
  // again, here to Welch's, which allows the groups unequal variances.

  // %%
  console.log(cohort.withStatistics({ test: 't' }).pairwise);

  // %% [markdown]
  // ## Keep it
  //
  // The workbook has a sheet for each table, with every record's indices and the settings.

  // %%
  await cohort.save('hrvkit-output/cohort/study.xlsx');
  await cohort.report().save('hrvkit-output/cohort/study.html');

  // %% [markdown]
  // [Windows, cohorts and statistics](../docs/studies.md) in the manual covers paired groups, episodes and long runs.
}

void main();
