import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../support/rig';

const read = (name: string) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const { dependencies, bin, main } = JSON.parse(read('package.json'));

test('the npm package holds its bundles with their licences, and no source, test or example', () => {
  const listing = execFileSync('npm pack --dry-run --json --ignore-scripts', {
    cwd: ROOT,
    encoding: 'utf8',
    shell: true,
  });
  const files: string[] = JSON.parse(listing)[0].files.map((file: { path: string }) => file.path);
  const licences = [
    'LICENSE',
    'dist/node/THIRD-PARTY-LICENCES.txt',
    'dist/web/THIRD-PARTY-LICENCES.txt',
    'dist/node/icc/CREDITS.txt',
  ];
  expect(files).toEqual(
    expect.arrayContaining([bin.rowpress, main, 'job.schema.json', 'dist/node/icc/cmyk.icc', ...licences]),
  );
  expect(files.filter((file) => /^(src|test|examples|bench|dist\/plugin)\//.test(file))).toEqual([]);
});

test('the Node bundles ask for exactly the packages that npm installs beside them', () => {
  const code = fs
    .readdirSync(path.join(ROOT, 'dist/node'))
    .flatMap((name) => (name.endsWith('.js') ? read(`dist/node/${name}`) : []));
  const asked = [...code.join('\n').matchAll(/\b(?:require|importModule)\("((?:@[^/"]+\/)?[^./"][^/"]*)/g)].map(
    ([, name]) => name,
  );
  const builtIn = (name: string) => process.getBuiltinModule(name) !== undefined;
  expect([...new Set(asked.filter((name) => !builtIn(name)))].sort()).toEqual(Object.keys(dependencies).sort());
});

test.each(['node', 'web', 'plugin'])('each package in dist/%s has a permissive licence, with its text', (bundle) => {
  const notices = read(`dist/${bundle}/THIRD-PARTY-LICENCES.txt`)
    .split(/^-{80}$/m)
    .map((notice) => notice.trim());
  const isInOrder = (notice: string) =>
    /^(\S+ \S+ \((MIT|ISC|BSD-[23]-Clause|Apache-2\.0|0BSD|W3C|\(MIT AND Zlib\))\)\n)+\n[^]{200}/.test(notice);
  expect(notices.filter((notice) => !isInOrder(notice)).map((notice) => notice.split('\n')[0])).toEqual([]);
});
