export { calculateDFA } from './dfa.js';
export { calculatePoincare } from './poincare.js';
export { calculateSampleEntropy } from './sample-entropy.js';
