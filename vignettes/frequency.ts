// %% [markdown]
// # Frequency
//
// A spectrum shares out the variance of the intervals among frequencies. The power in a band is therefore a
// variance, in ms², and a sine of amplitude A has A² / 2 of it.

// %%
import { datasets, Plot, Table } from 'hrvkit';

async function main() {
  // %% [markdown]
  // ## A known answer
  //
  // This simulated recording is two sines: 40 ms in LF and 20 ms in HF. So LF is 800 and HF 200 ms², and
  // every method comes within about 1 % of both.

  // %%
  const tones = datasets.load('twoTones');
  const methods = ['welch', 'bartlett', 'pgram', 'ar', 'lomb'] as const;
  const rows = methods.map((method) => {
    const { lf, hf, lfPeak, hfPeak } = tones.calculatePSD({ method }).indices();
    return { method, lf, hf, lfPeak, hfPeak };
  });
  console.log(new Table(rows));

  // %% [markdown]
  // Other packages scale power in their own ways, so their numbers cannot be mixed with these or with each other's.
  // A preset takes on a package's scale, so that a study can be continued, and says so.

  // %%
  const asRHRV = datasets.load('twoTones', { preset: 'rhrv' }).calculatePSD();
  console.log(asRHRV.indices().lf?.toFixed(1));
  console.log(asRHRV.notices.find(({ code }) => code === 'POWER_SCALED')?.message);

  // %% [markdown]
  // ## Which method?
  //
  // Analyses accumulate, and a label lets you pick them again. On a simulated half hour at rest, the periodogram is
  // fine-grained but noisy. Welch's method, the default, averages that noise away, and an autoregressive model is
  // smoother still.

  // %%
  const rest = datasets
    .load('rest')
    .calculatePSD({ method: 'pgram', label: 'periodogram' })
    .calculatePSD({ method: 'welch', label: 'Welch' })
    .calculatePSD({ method: 'ar', label: 'AR' });
  const frame = { height: 170, ylim: [10, 200_000] } as const;
  const spectra = Plot.combine([
    rest.plotPSD({ ...frame, analysis: 'periodogram' }),
    rest.plotPSD({ ...frame, analysis: ['Welch', 'AR'] }),
  ]);
  await spectra.save('hrvkit-output/frequency/three-spectra.png');

  // %% [markdown]
  // The bands are the Task Force's (1996). Another band needs no new spectrum:

  // %%
  const around = rest.calculateEnergyInPSDBands({ analysis: 'Welch', extraBands: [[0.08, 0.12]] }).indices;
  console.log(`${around.extra1?.toFixed(0)} of the ${around.lf?.toFixed(0)} ms² in LF`);

  // %% [markdown]
  // ## Power through time
  //
  // One spectrum assumes that nothing changes. In this simulated night, three spells of apnea each bring a slow
  // rhythm, while breathing goes on near 0.25 Hz. Clean first: an artefact spreads power over every frequency.

  // %%
  const night = datasets.load('apnea').filterNIHR();
  await night.calculateSpectrogram().plotSpectrogram().save('hrvkit-output/frequency/spectrogram.png');

  // %% [markdown]
  // `calculatePowerBand` sums such frames over each band. A frame must hold several periods of what you look for,
  // so a longer one sees slower rhythms and blurs their start. Wavelets (`type: 'wavelet'`) suit each band's time
  // scale instead.

  // %%
  const bands = night.calculatePowerBand({ size: 300, shift: 30 });
  await bands
    .plotSinglePowerBand({ band: 'vlf', tags: 'APNEA' })
    .save('hrvkit-output/frequency/vlf-power.png');

  // %% [markdown]
  // [The frequency domain](../docs/frequency.md) in the manual gives every option, and what gaps do.
}

void main();
