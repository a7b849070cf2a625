#!/usr/bin/env node
import { Command } from 'commander';
import { HRVError } from '../core/errors.js';
import { VERSION } from '../core/version.js';
import { analyzeCommand } from './analyze.js';
import { cohortCommand } from './cohort.js';
import { withFlagNames } from './flags.js';

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

new Command('hrvkit')
  .description('Heart rate variability analysis')
  .version(VERSION)
  .showHelpAfterError()
  .addCommand(analyzeCommand())
  .addCommand(cohortCommand())
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof HRVError ? `hrvkit: ${withFlagNames(error.message)}` : error);
    process.exitCode = 1;
  });
