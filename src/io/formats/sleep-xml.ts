import { quote } from '../../core/format.js';
import type { Episode } from '../../episodes/episode.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import type { Scoring } from '../recording.js';
import { headText } from '../text/decode.js';
import { parseNumber } from '../text/numbers.js';
import { walkXml } from '../text/xml.js';

/** Stages are tagged as EDF+ spells them, whatever the source. */
const stageTag = (code: string): string =>
  `Sleep stage ${(/^[0-5]$/.test(code) && 'W1234R'[Number(code)]) || '?'}`;

export const isSleepXml = (input: Input): boolean =>
  /<(CMPStudyConfig|PSGAnnotation)[\s>]/.test(headText(input));

/** The events and sleep stages of a Profusion or NSRR scoring. Epochs of one stage in a row are one episode. */
export function readSleepXml({ name: file, bytes }: Input): Scoring {
  const episodes: Episode[] = [];
  const stages: string[] = [];
  const fields = new Map<string, string>();
  let epoch = '';
  const seconds = (text = '', line?: number): number => {
    const value = parseNumber(text.replace(',', '.'));
    if (value === null || value < 0) throw damaged(`${quote(text)} is no time in s`, file, line);
    return value;
  };
  walkXml(bytes, file, ({ name, text, parent, line }) => {
    if (parent?.name === 'ScoredEvent') fields.set(name, text.trim());
    else if (name === 'EpochLength') epoch = text.trim();
    else if (name === 'SleepStage') stages.push(stageTag(text.trim()));
    else if (name === 'ScoredEvent') {
      const [concept = '', code = ''] = (fields.get('Name') ?? fields.get('EventConcept') ?? '').split('|');
      if (concept === '') throw damaged('An event has no name', file, line);
      const tag = fields.get('EventType')?.startsWith('Stages') ? stageTag(code) : concept;
      const [start, duration] = [seconds(fields.get('Start'), line), seconds(fields.get('Duration'), line)];
      if (tag !== 'Recording Start Time')
        episodes.push({
          tag,
          start,
          duration,
          value: parseNumber(fields.get('LowestSpO2') ?? fields.get('SpO2Nadir') ?? ''),
        });
      fields.clear();
    }
  });
  for (let first = 0, end = 1; end <= stages.length; end++) {
    if (stages[end] === stages[first]) continue;
    const length = seconds(epoch);
    episodes.push({
      tag: stages[first]!,
      start: first * length,
      duration: (end - first) * length,
      value: null,
    });
    first = end;
  }
  return { episodes, notices: [] };
}
