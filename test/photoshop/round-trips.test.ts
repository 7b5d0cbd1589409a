import { flipped } from '../simulator';
import { callsPerRow, SCENARIOS } from './round-trips';

describe.each(SCENARIOS)('$name', (scenario) => {
  test(`takes at most ${scenario.limit} calls a row, with any number of other layers`, async () => {
    const calls = await callsPerRow(scenario, 4);
    expect(calls).toEqual([calls[0], calls[0], calls[0]]);
    expect(calls[0]).toBeLessThanOrEqual(scenario.limit);
    expect(await callsPerRow(scenario, 2, 200)).toEqual([calls[0]]);
  });

  test('and no more with every unsure fact the other way', async () => {
    expect((await callsPerRow(scenario, 2, 0, { unsure: flipped() }))[0]).toBeLessThanOrEqual(scenario.limit);
  });
});
