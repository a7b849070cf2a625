import { type Command, Option } from 'commander';
import { HRVError, type LoadOptions } from '../index.js';

/** The flags that say how to read a file. */
export type LoadFlags = Partial<
  Pick<
    LoadOptions,
    | 'format'
    | 'kind'
    | 'unit'
    | 'fs'
    | 'column'
    | 'decimal'
    | 'sheet'
    | 'annotator'
    | 'channel'
    | 'datetime'
    | 'preset'
  > & { config: string }
>;

/** Adds the options of `HRVData.load` to a command, under the same names. */
export function addLoadFlags(command: Command): Command {
  return command
    .option('--format <name>', 'file format (default: recognised)')
    .addOption(
      new Option('--kind <kind>', 'what a table holds (default: recognised)').choices(['intervals', 'beats']),
    )
    .addOption(
      new Option('--unit <unit>', 'unit of the values (default: recognised)').choices(['ms', 's', 'samples']),
    )
    .option('--fs <Hz>', 'sampling rate, for values in samples', Number)
    .option('--column <name>', 'column of a table, by header or by position from 0', nameOrPosition)
    .addOption(
      new Option('--decimal <mark>', 'decimal mark of a table (default: recognised)').choices(['.', ',']),
    )
    .option('--sheet <name>', 'sheet of a workbook, by name or by position from 0', nameOrPosition)
    .option('--annotator <name>', 'WFDB annotator, or text of the EDF+ annotations, that marks the beats')
    .option('--channel <name>', 'signal in which to detect beats, by name or position from 0', nameOrPosition)
    .option('--datetime <ISO>', 'the clock at time 0, such as 2024-03-31T23:05:00')
    .option(
      '--preset <names>',
      'rhrv, mhrv or pypsg; dog, rabbit or mouse; or one of each: mhrv,dog',
      (names) => names.split(',').map((name) => name.trim()),
    )
    .option('--config <file>', "YAML file of parameters, in hrvkit's layout or mhrv's");
}

/** The option `initTime` of `loadEpisodes`. */
export function initTimeFlag(): Option {
  return new Option(
    '--init-time <H:M:S>',
    'the clock at time 0, for episodes timed in H:M:S; 0:0:0 if they are elapsed',
  );
}

export function checkInitTime(initTime: string | undefined, episodes: string | undefined): void {
  if (initTime !== undefined && episodes === undefined)
    throw new HRVError('INVALID_OPTION', '--init-time has no effect without --episodes. Leave it out.');
}

function nameOrPosition(value: string): string | number {
  return /^\d+$/.test(value) ? Number(value) : value;
}

/** Errors name the library's options; at the command line, the remedy is the flag. */
export function withFlagNames(message: string): string {
  return message
    .replace(
      /(?:the option )?\b(format|kind|unit|fs|column|decimal|sheet|annotator|channel|initTime): (?=(['\d])?)/g,
      (_, name: string, value?: string) => `--${name.replace('Time', '-time')} ${value ? '' : 'with '}`,
    )
    .replace('load() the option datetime', '--datetime')
    .replace('to loadEpisodes()', 'to --episodes');
}
