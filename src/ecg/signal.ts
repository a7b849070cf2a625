/** One channel of a recording. It is read a block at a time, so that a day's ECG never has to fit in memory. */
export interface Signal {
  /** The channel's description, such as `MLII`. */
  readonly name: string;
  /** The sampling rate, in Hz. */
  readonly fs: number;
  /** The number of samples. Sample i lies at i / fs seconds. */
  readonly length: number;
  /** `'mV'` for any voltage, whatever the file stores; else as the file spells it. */
  readonly unit: string;
  /** A new array of the samples in [start, end), with NaN for those that are invalid or missing. */
  readonly read: (start: number, end: number) => Float64Array;
}
