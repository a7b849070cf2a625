#!/usr/bin/env node
import { Command } from 'commander';
import { HRVError } from '../core/errors.js';
import { bundledPath, readBytes } from '../platform/node.js';
import { analyzeCommand } from './analyze.js';
import { withFlagNames } from './flags.js';

const { version } = JSON.parse(new TextDecoder().decode(readBytes(bundledPath('package.json')))) as {
  version: string;
};

// A reader that has seen enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

new Command('hrvkit')
  .description('Heart rate variability analysis')
  .version(version)
  .addCommand(analyzeCommand())
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof HRVError ? `hrvkit: ${withFlagNames(error.message)}` : error);
    process.exitCode = 1;
  });
