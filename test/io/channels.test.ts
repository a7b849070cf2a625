import { expect, it } from 'vitest';
import { findChannel } from '../../src/io/channels.js';
import { expectError } from '../support/helpers.js';

it('takes the only signal for the ECG, unless it is named as something else', () => {
  expect(findChannel(['Channel 1'], null, 'a.edf')).toBe(0);
  expectError(() => findChannel(['SaO2'], null, 'a.edf'), 'AMBIGUOUS_DATA', /a\.edf: .*0 'SaO2'/);
  expect(findChannel(['PLETH'], 0, 'a.edf')).toBe(0);
});
