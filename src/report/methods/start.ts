import { DETECTOR_OPTIONS, ECG_OPTIONS, JQRS_OPTIONS, QUALITY_OPTIONS } from '../../ecg/options.js';
import type * as ECG from '../../ecg/options.js';
import type { HistoryEntry } from '../../session/state.js';
import { settings, writer } from './writer.js';

/** The steps that start a session. */
export const START_STEPS = ['load', 'parse', 'fromRR', 'fromBeats', 'fromECG'];

/** The options of those steps that decide which beats are read. */
const READING = ['channel', 'annotator', 'column', 'fs'];

type Options = HistoryEntry['options'];

const matched = writer<ECG.DetectorOptions>(
  DETECTOR_OPTIONS,
  ({ qrsWidth, refractory, peak }) =>
    `a filter matched to a QRS complex of ${qrsWidth} s with adaptive thresholds and a refractory period of ${refractory} s, which places each beat on ${peak === 'rqrs' ? 'the extreme sample of a forward search' : 'the interpolated peak of the R wave'}`,
);

const jqrs = writer<ECG.JQRSOptions>(
  JQRS_OPTIONS,
  ({ threshold, refractory }) =>
    `the energy detector jqrs, with a threshold of ${threshold} and a refractory period of ${refractory} s`,
);

const agreement = writer<ECG.QualityOptions>(
  QUALITY_OPTIONS,
  ({ tolerance }) => `Signal quality was their agreement to within ${tolerance} s, bSQI`,
);

const exclusion = writer<ECG.ECGOptions>(ECG_OPTIONS, ({ minQuality, trustClearBeats, detector }) => {
  const poor = `, or in which bSQI was below ${minQuality}${trustClearBeats ? ' and the beats did not stand clear of the noise' : ''},`;
  return `The beats of ${detector === 'jqrs' ? 'jqrs' : 'the matched filter'} were used, and stretches in which the signal was missing${minQuality > 0 ? poor : ''} were treated as gaps`;
});

function detection({ ecg, detector, jqrs: energy, quality }: Options): string[] {
  return [
    `Beats were detected in the ECG by ${matched(detector as Options)}`,
    `They were also detected by ${jqrs(energy as Options)}`,
    agreement(quality as Options),
    exclusion(ecg as Options),
  ];
}

/** Where the beats came from. */
export function describeStart(options: Options): string {
  const chosen = Object.entries(options).filter(
    ([name, value]) => READING.includes(name) && value !== null && !(name === 'column' && value === 0),
  );
  const held = options.kind === 'beats' ? 'beat times' : 'RR intervals';
  const what = options.ecg ? 'an ECG' : `${held} in ${options.unit as string}`;
  const read = `The input was ${what}${chosen.length > 0 ? ` (${settings(chosen)})` : ''}.`;
  return [read, ...(options.ecg ? detection(options) : [])].join(' ');
}
