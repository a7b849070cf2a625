import { expect } from 'vitest';
import { HRVData } from '../../../src/index.js';
import { scratchFile } from '../../support/helpers.js';
import { sharedPath } from '../../support/shared.js';
import type { Case, Suite } from '../cases.js';

function replay({ input, steps }: Case) {
  const { FileName, text, Tag = 'all', InitTime = null } = steps.at(-1)!.args;
  const path = FileName ? sharedPath(FileName) : scratchFile('episodes.txt', text);
  const recording = input ? HRVData.load(input) : HRVData.fromRR(Array(400).fill(800));
  const { episodes } = recording.loadEpisodes(path, { tags: Tag, initTime: InitTime });
  return {
    Episodes: {
      InitTime: episodes.map(({ start }) => start),
      Type: episodes.map(({ tag }) => tag),
      Duration: episodes.map(({ duration }) => duration),
      Value: episodes.map(({ value }) => value),
    },
  };
}

export default {
  claims: ({ call }) => call === 'LoadEpisodesAscii',
  replay,
  departures: {
    'rhrv-core/inline: episodes across midnight': {
      under: 'episodes-past-midnight',
      fields: ['Episodes.InitTime', 'Episodes.Value'],
      // 23:50 and 00:10 are 50 and 70 minutes after 23:00.
      rightValue: (reference) =>
        expect(replay(reference).Episodes).toMatchObject({ InitTime: [3000, 4200], Value: [1, 2] }),
    },
  },
} satisfies Suite;
