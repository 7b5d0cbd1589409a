import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const EVERY_MILLISECONDS = 500;
/** Old objects are collected when they take this much, and have grown by `GROWTH` since the last time. */
const LEAST_BYTES = 36 * 2 ** 20;
const GROWTH = 1.4;

const oldBytes = (): number =>
  getHeapSpaceStatistics().reduce((sum, space) => sum + (/^new/.test(space.space_name) ? 0 : space.space_used_size), 0);

function collector(): () => void {
  setFlagsFromString('--expose-gc');
  // The flag gives each new context this function.
  const collect = runInNewContext('gc') as () => void;
  // The code cache is good only for the flags that it was made under.
  setFlagsFromString('--no-expose-gc');
  return collect;
}

/**
 * V8 lets garbage grow to several times what is in use, and a batch holds all of its rows, so a long one would take far more
 * memory than a short one. This collects it sooner.
 */
export function boundGarbage(): void {
  let collect: (() => void) | undefined;
  let kept = 0;
  setInterval(() => {
    if (oldBytes() < Math.max(LEAST_BYTES, GROWTH * kept)) return;
    (collect ??= collector())();
    kept = oldBytes();
  }, EVERY_MILLISECONDS).unref();
}
