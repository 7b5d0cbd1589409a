import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const EVERY_MILLISECONDS = 500;
/** The processor time between collections: at least so many milliseconds, and so many times what the last one took. */
const WORK = { least: 3000, times: 50 };
/** They come sooner when old objects take so many bytes, and so many times what the last one kept, as while planning. */
const HEAP = { least: 36 * 2 ** 20, times: 1.4 };

const oldBytes = (): number =>
  getHeapSpaceStatistics().reduce((sum, space) => sum + (/^new/.test(space.space_name) ? 0 : space.space_used_size), 0);

function worked(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function collector(): () => void {
  setFlagsFromString('--expose-gc');
  // The flag gives each new context this function.
  const collect = runInNewContext('gc') as () => void;
  // The code cache is good only for the flags that it was made under.
  setFlagsFromString('--no-expose-gc');
  return collect;
}

/**
 * V8 lets garbage grow to several times what is in use, and a batch holds all of its rows, so a long one would take far
 * more memory than a short one. This collects it at a steady pace, for as long as there is work.
 */
export function boundGarbage(): void {
  let collect: (() => void) | undefined;
  let next = { work: WORK.least, bytes: HEAP.least };
  setInterval(() => {
    const before = worked();
    if (before < next.work && oldBytes() < next.bytes) return;
    (collect ??= collector())();
    next = {
      work: worked() + Math.max(WORK.least, WORK.times * (worked() - before)),
      bytes: Math.max(HEAP.least, HEAP.times * oldBytes()),
    };
  }, EVERY_MILLISECONDS).unref();
}
