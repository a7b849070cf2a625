import { it } from 'vitest';
import * as distributions from '../../src/math/distributions.js';
import { expectWithin } from '../support/helpers.js';

// The expected values are from scipy.stats 1.17.
it.each([
  ['chiSquareTail', [0.3, 1], 0.583882420770365],
  ['chiSquareTail', [5, 4], 0.2872974951836458],
  ['chiSquareTail', [130, 3], 5.4084575061391465e-28],
  ['chiSquareTail', [980, 1000], 0.6683267363112212],
  ['normalTail', [-1.2], 0.8849303297782918],
  ['normalTail', [0.01], 0.4960106436853684],
  ['normalTail', [10.4], 1.2396659795840017e-25],
  ['fTail', [0.4, 3, 20], 0.7544966731043878],
  ['fTail', [60, 2, 300], 1.2044662860522342e-22],
  ['fTail', [1.1, 45, 100000], 0.29839751533368675],
  ['tTail', [-0.7, 1], 0.6944001122142147],
  ['tTail', [2.1, 17.4], 0.025299904649625043],
  ['tTail', [25, 40], 2.481671722239161e-26],
  ['normalQuantile', [0.975], 1.959963984540054],
  ['normalQuantile', [1e-12], -7.034483825301131],
  ['tQuantile', [0.025, 3], -3.1824463052837086],
] as const)('%s of %j', (name, args, expected) => {
  expectWithin((distributions[name] as any)(...args), expected, 1e-9);
});
