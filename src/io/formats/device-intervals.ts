import { type Locate, recordFromIntervals } from '../../beats/build.js';
import { implausibility } from '../../beats/read-list.js';
import { HRVError } from '../../core/errors.js';
import { formatCount } from '../../core/format.js';
import type { Range } from '../../core/rules.js';
import type { Recording } from '../recording.js';

/** A device's intervals in ms, unfiltered. A 0, which some write where they found no beat, is a missing one. */
export function deviceIntervals(values: Float64Array, locate: Locate, typicalRR: Range): Recording {
  if (values.length === 0) {
    throw new HRVError(
      'INVALID_DATA',
      'The file holds no beat-to-beat intervals. Turn on HRV or R-R logging in the device, and record with a chest strap.',
      locate(),
    );
  }
  for (let i = 0; i < values.length; i++) if (values[i] === 0) values[i] = NaN;
  const record = recordFromIntervals(values, { ticksPerSecond: 1000, locate });
  const { gap = 0 } = record.fate.counts();
  const missing = {
    code: 'MISSING_INTERVALS',
    message: `The file has no value for ${formatCount(gap, 'interval')}. Each became a gap as long as the interval before it.`,
  };
  const notices = [...(gap > 0 ? [missing] : []), ...implausibility(record, 'the device', typicalRR)];
  return { record, kind: 'intervals', unit: 'ms', notices };
}
