import { APNEA_OPTIONS, type ApneaOptions } from '../../analysis/apnea/detect.js';
import { TIME_OPTIONS, type TimeOptions } from '../../analysis/time/time-analysis.js';
import { TURBULENCE_OPTIONS, type TurbulenceOptions } from '../../analysis/turbulence/options.js';
import { listed, span, type Writer, writer } from './writer.js';

export const TIME_WRITERS: Readonly<Record<string, Writer>> = {
  createTimeAnalysis: writer<TimeOptions>(
    TIME_OPTIONS,
    ({ size, interval, numOfBins, tinn, pnn, acrossGaps }) => {
      const thresholds = listed([...new Set([20, 50, pnn].flat())].sort((a, b) => a - b));
      const bins = numOfBins === null ? `histogram bins of ${interval} ms` : `${numOfBins} histogram bins`;
      const base = tinn === 'fit' ? 'a least-squares triangle' : "the histogram's area";
      return `Time-domain indices were computed with thresholds of ${thresholds} ms for pNN, segments of ${size} s for SDANN and the SDNN index, ${bins}, and TINN from ${base}; successive differences were ${acrossGaps ? 'also' : 'not'} taken across gaps`;
    },
  ),
  detectApnea: writer<ApneaOptions>(
    APNEA_OPTIONS,
    ({ threshold }) =>
      `Each minute was screened for apnea by a logistic model of the spectrum of the measured intervals, fitted on the Apnea-ECG Database (Penzel et al. 2000), and was tagged APNEA_DETECTED if its score was above ${threshold}`,
  ),
  calculateTurbulence: writer<TurbulenceOptions>(
    TURBULENCE_OPTIONS,
    ({ pvcLabels, before, after, range, maxStep, filter }) =>
      `Heart rate turbulence was measured at the beats labelled ${listed(pvcLabels)} that had ${before} sinus intervals before and ${after} after them, each of ${span(range)} ms, within ${maxStep} ms of its neighbour and within ${filter === 'mean' ? '20 % of the mean of the five' : '15 % of the one'} before it`,
  ),
};
