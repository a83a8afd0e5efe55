import { expect, test } from 'vitest';
import { fromAssignment } from '../../language/engine/model/allocation.js';
import { generateMarket } from '../../language/engine/generate.js';
import { seededUniform } from '../../language/engine/seeded-uniform.js';
import { baselineLottery, shuffled } from './baseline.js';
import { runMechanism } from './tasks.js';

test.each(['even', 'uneven'] as const)(
  'the baseline is deferred acceptance, with %s popularity',
  (popularity) => {
    const town = generateMarket({
      agents: 900,
      objects: 30,
      choices: 5,
      classes: 3,
      popularity,
      spare: 0,
      seed: '1',
    });
    const order = shuffled(town.agents.length, seededUniform('lot'));
    const { start, object } = runMechanism(town, 'da', { order });
    expect(fromAssignment(baselineLottery(town, seededUniform('lot')))).toMatchObject({ start, object });
  },
);
