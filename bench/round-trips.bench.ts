// Runs under jest, which compiles the simulator: `npm run bench:photoshop`.
import { callsPerRow, SCENARIOS } from '../test/photoshop/round-trips';

const ROWS = 1000;
const range = (calls: number[]) => [...new Set([Math.min(...calls), Math.max(...calls)])].join('–');

test('batchPlay calls a row', async () => {
  const print = (...cells: (string | number)[]) => process.stdout.write(`| ${cells.join(' | ')} |\n`);
  print('Row', 'Limit', `Over ${ROWS} rows`, 'With 200 unbound layers');
  for (const scenario of SCENARIOS) {
    const [many, crowded] = [await callsPerRow(scenario, ROWS), await callsPerRow(scenario, 10, 200)];
    print(scenario.name, scenario.limit, range(many), range(crowded));
    expect(Math.max(...many, ...crowded)).toBeLessThanOrEqual(scenario.limit);
  }
}, 3_600_000);
