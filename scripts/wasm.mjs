// Compiles wasm/ into the file that the embedded engine imports: `npm run wasm`. With --check it fails if that is stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const baseDir = fileURLToPath(new URL('..', import.meta.url));
const target = new URL('../src/headless/kernels/binary.json', import.meta.url);

// Node 20 inlines nothing itself, and a call in a pixel loop costs more than the pixel. So every function is marked for
// inlining, which the sources cannot do themselves, since a decorator on a function is not TypeScript.
function readFile(name) {
  const file = new URL(`../${name}`, import.meta.url);
  return existsSync(file) ? readFileSync(file, 'utf8').replace(/^(export )?function /gm, '@inline $&') : null;
}

let binary;
const flags = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
  '--outFile',
  'out.wasm',
];
// 112 is about exporting vectors, which only the files among themselves do.
const { error } = await asc.main(['wasm/index.ts', '--baseDir', baseDir, '--disableWarning', '112', ...flags], {
  stderr: process.stderr,
  readFile,
  writeFile: (_name, contents) => void (binary = contents),
});
if (error) throw error;

const text = `${JSON.stringify(Buffer.from(binary).toString('base64'))}\n`;
if (!process.argv.includes('--check')) writeFileSync(target, text);
else if (readFileSync(target, 'utf8').trim() !== text.trim()) throw new Error('wasm/ has changed. Run “npm run wasm”.');
