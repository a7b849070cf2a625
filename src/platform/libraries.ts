/* eslint-disable @typescript-eslint/no-require-imports -- synchronous calls need them, and most programs never do */
import type * as fflate from 'fflate';
import type * as matrix from 'ml-matrix';
import type * as saxes from 'saxes';
import type * as yaml from 'yaml';

/** Dependencies that load on first use, so that importing hrvkit stays quick. */
export const libraries = {
  fflate: (): typeof fflate => require('fflate') as typeof fflate,
  matrix: (): typeof matrix => require('ml-matrix') as typeof matrix,
  saxes: (): typeof saxes => require('saxes') as typeof saxes,
  yaml: (): typeof yaml => require('yaml') as typeof yaml,
};
