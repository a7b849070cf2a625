export { anova, kruskalWallisTest } from './anova.js';
export { adjustPValues } from './corrections.js';
export { meanInterval } from './mean-interval.js';
export { dunnTest, pairwiseTTest } from './pairwise.js';
export { shapiroWilkTest } from './shapiro-wilk.js';
export { tTest } from './t-test.js';
export { wilcoxonTest } from './wilcoxon.js';
