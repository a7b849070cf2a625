// %% [markdown]
// # An apnea study
//
// In sleep apnea the heart slows during each pause in breathing and speeds up after it, about once a minute.
// Which indices show that? The night is simulated, with three spells of apnea in two hours.

// %%
import { datasets } from 'hrvkit';

async function main() {
  // %% [markdown]
  // ## Episodes
  //
  // An episode is a tagged span. This dataset brings its own. For your night, `loadEpisodes` reads them from a
  // table, PhysioNet's labels, EDF+ or a sleep laboratory's XML.

  // %%
  const night = datasets.load('apnea').filterNIHR();
  console.log(night.listEpisodes({ timeHMS: true }));

  // %% [markdown]
  // ## Look first
  //
  // `analyzeWindows` follows any index through time, and `tags` shades the episodes. SDNN rises in each of them,
  // but RMSSD does not: the swings are too slow to change the step from one beat to the next.

  // %%
  const windows = night.analyzeWindows({ indices: ['sdnn', 'rmssd'], size: 120, shift: 30 });
  await windows.plotIndices({ tags: 'APNEA' }).save('hrvkit-output/apnea/indices-through-time.png');

  // %% [markdown]
  // ## Then test
  //
  // Those windows overlap, so a test on them would count each beat four times. `compareEpisodes` cuts both sides
  // into windows of one length that do not, and corrects for the number of indices.

  // %%
  const comparison = night.compareEpisodes({ tag: 'APNEA', indices: ['meanHR', 'sdnn', 'rmssd', 'vlf'] });
  console.log(comparison);
  await comparison.plotGroups().save('hrvkit-output/apnea/inside-and-outside.png');

  // %% [markdown]
  // SDNN and VLF differ, and the mean rate and RMSSD do not. These p-values speak of this one night. A claim about
  // people needs [a cohort](cohort.md).
  //
  // ## Does it last?
  //
  // New episodes can be made from old ones. Here are the ten minutes after each spell, against the ten before.
  // No after-effect is found, though six windows a side could show only a large one.

  // %%
  const around = night
    .generateEpisodes({ tags: 'APNEA', newTag: 'BEFORE', startOffset: -600, endFrom: 'start' })
    .generateEpisodes({ tags: 'APNEA', newTag: 'AFTER', startFrom: 'end', endOffset: 600 });
  console.log(around.compareEpisodes({ tag: 'AFTER', against: 'BEFORE', indices: ['meanHR', 'sdnn'] }));

  // %% [markdown]
  // ## Without a scoring
  //
  // `detectApnea` scores each minute from the intervals alone. It finds all three spells and nothing else, but
  // misses a minute or two at each edge.

  // %%
  const screened = night.detectApnea();
  console.log(screened.listEpisodes({ tags: 'APNEA_DETECTED', timeHMS: true }));
  await screened.plotApnea({ tags: 'APNEA' }).save('hrvkit-output/apnea/apnea-scores.png');

  // %% [markdown]
  // A simulation is an easy case. This is a screening aid for research and no diagnosis:
  // [its page](../docs/apnea.md) gives its accuracy on real nights.
}

void main();
