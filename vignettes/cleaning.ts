// %% [markdown]
// # Cleaning
//
// Most indices measure small differences between beats, so a few wrong beats can outweigh thousands of right ones.
// This simulated night has 24 artefacts in two hours: 8 extra beats, 8 premature ones and 8 that were missed.

// %%
import { datasets, type HRVData, Table } from 'hrvkit';

async function main() {
  // %% [markdown]
  // ## Remove the artefacts
  //
  // Nothing is cleaned unless you ask, but an analysis of beats that plainly need it says so.

  // %%
  const raw = datasets.load('apnea');
  console.log(raw.calculatePoincare().notices[0]?.message);

  // %% [markdown]
  // `filterNIHR` removes the intervals that break the local rhythm.

  // %%
  const filtered = raw.filterNIHR();
  console.log(filtered.cleaningTable());
  await filtered.plotNIHR({ quantity: 'rr' }).save('hrvkit-output/cleaning/removed-intervals.png');

  // %% [markdown]
  // Forty is the right count: an extra or a premature beat spoils two intervals, and a missed beat one. The three
  // stretches of wide swings are apneas. They are physiology, and they stay.
  //
  // ## What it changes
  //
  // A removed interval leaves a gap. Time does not close up, and no successive difference spans it.
  // `correctNIHR` fills such gaps with plausible intervals instead.

  // %%
  const corrected = raw.correctNIHR();
  const measure = (cleaning: string, hrv: HRVData) => {
    const { meanNN, sdnn, rmssd, hf } = hrv.analyze({ clean: false }).indices();
    return { cleaning, intervals: hrv.nihr.rr.length, meanNN, sdnn, rmssd, hf };
  };
  console.log(
    new Table([measure('none', raw), measure('removed', filtered), measure('repaired', corrected)]),
  );

  // %% [markdown]
  // Half a percent of the intervals raised RMSSD by two thirds, and left the mean almost alone. With so few
  // artefacts it matters little whether you remove or repair them. With many, remember that made-up intervals are
  // smoother than real ones.
  //
  // ## Other rules
  //
  // `method` chooses the rule of another package or paper. Limits on the rate alone find nothing here, since
  // every artefact gives a rate that a heart could have.

  // %%
  console.log(
    new Table([
      measure('range', raw.filterNIHR({ method: 'range' })),
      measure('RHRV', raw.filterNIHR({ method: 'adaptive' })),
      measure('mhrv', raw.filterNIHR({ method: ['movingAverage', 'quotient'] })),
      measure('Lipponen', raw.filterNIHR({ method: 'lipponen' })),
    ]),
  );

  // %% [markdown]
  // ## Have the last word
  //
  // `editNIHR` removes and restores intervals by the time of the beat that ends them. `editor().show()` opens a
  // page on which you click them, and which downloads such a list. Here we wrongly restore the first one removed.

  // %%
  const { time, fate } = filtered.intervals;
  const first = time.at(fate.toArray().indexOf('removed'))!;
  const edited = filtered.editNIHR({ restore: [first] });
  console.log(edited.intervals.fate.counts(), edited.history.at(-1));

  // %% [markdown]
  // ## Use labels where you have them
  //
  // If a file says which beats are ectopic, `filterNIHR` goes by that and not by timing. This simulated hour has
  // 36 labelled ventricular beats, and each takes two intervals with it.

  // %%
  const labelled = datasets.load('pvc').filterNIHR();
  console.log(labelled.beats.label?.counts(), labelled.intervals.fate.counts());

  // %% [markdown]
  // [Cleaning](../docs/cleaning.md) in the manual gives each rule, and how well it does on real recordings.
}

void main();
