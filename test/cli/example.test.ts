import fs from 'node:fs';
import path from 'node:path';
import { run } from '../../src/cli/api';
import { look } from '../support/pictures';
import { ROOT, scratchFolder } from '../support/rig';

test('the example runs without a problem, each badge in its own colour', async () => {
  const out = scratchFolder();
  const { rows, problems } = await run(path.join(ROOT, 'examples/badge/job.json'), { override: { out } });
  expect([rows.length, problems]).toEqual([4, []]);
  for (const { files, cells } of rows) {
    const corner = (await look(fs.readFileSync(files[0]))).at(5, 5);
    expect(`#${Buffer.from(corner.slice(0, 3)).toString('hex').toUpperCase()}`).toBe(cells.brand);
  }
  fs.rmSync(out, { recursive: true });
});
