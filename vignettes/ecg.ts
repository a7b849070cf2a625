// %% [markdown]
// # ECG and turbulence
//
// The ECG here is real: five minutes of record 208 of the MIT-BIH Arrhythmia Database (Moody and Mark 2001;
// Goldberger et al. 2000; [ODC-By](../datasets/README.md#real)). It is a hard one, with many ventricular beats.

// %%
import { datasets, ecg, HRVData, io, Table } from 'hrvkit';

async function main() {
  // %% [markdown]
  // ## From a signal to beats
  //
  // If a file holds an ECG and no annotated beats, loading it detects them. For samples in an array there is
  // `HRVData.fromECG`.

  // %%
  const hrv = HRVData.load(datasets.path('ecg'));
  console.log(hrv);
  await hrv.plotECG({ xlim: [200, 220] }).save('hrvkit-output/ecg/beats-and-quality.png');

  // %% [markdown]
  // The lower panel is bSQI, the agreement of two detectors. Here the signal is lost for four seconds. The session
  // has a gap and an episode tagged `POOR_SIGNAL` there, in place of a false long interval.
  //
  // The detectors are also plain functions. `compareBeats` scores one list of beats against another:

  // %%
  const signal = io.readSignal(datasets.path('ecg'));
  const [matched, energy] = [ecg.detectBeats(signal), ecg.jqrs(signal)];
  console.log(
    `${matched.length} and ${energy.length} beats, F1 ${ecg.compareBeats(matched, energy).f1?.toFixed(1)} %`,
  );

  // %% [markdown]
  // ## A beat is not yet a sinus beat
  //
  // Detection does not classify. `filterNIHR` removes the ectopic beats that come early, but timing cannot show one
  // that comes nearly on time, and the line below still has many spikes. With this much ectopy, heed the notice:
  // what is left is no measure of sinus HRV.

  // %%
  const filtered = hrv.filterNIHR();
  console.log(filtered.notices.find(({ code }) => code === 'HEAVY_REMOVAL')?.message);
  await filtered.plotNIHR({ quantity: 'rr', tags: 'all' }).save('hrvkit-output/ecg/intervals.png');

  // %% [markdown]
  // ## Heart rate turbulence
  //
  // Ventricular beats are of use too. After one, a healthy sinus rhythm speeds up briefly and then slows. Measuring
  // that needs labelled beats, so we turn to a simulated hour with 36 of them.

  // %%
  const holter = datasets.load('pvc').calculateTurbulence();
  console.log(holter.indexTable());
  await holter.plotTurbulence().save('hrvkit-output/ecg/turbulence.png');

  // %% [markdown]
  // Onset and slope are both normal. They come from many beats because one alone is buried in the ordinary
  // variability: the third here has an onset of the wrong sign.

  // %%
  const { pvcs } = holter.turbulenceAnalyses[0]!;
  console.log(new Table(pvcs.slice(0, 4).map(({ time, onset, slope }) => ({ time, onset, slope }))));

  // %% [markdown]
  // [ECG and turbulence](../docs/ecg.md) in the manual gives the detector's accuracy and the rules for a tachogram.
}

void main();
