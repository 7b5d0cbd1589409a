import { getHeapSpaceStatistics } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { boundGarbage } from '../../src/cli/start/garbage';

jest.mock('node:v8', () => ({ ...jest.requireActual('node:v8'), getHeapSpaceStatistics: jest.fn() }));
jest.mock('node:vm', () => ({ runInNewContext: jest.fn() }));

/** The collections so far after each step. Work is in milliseconds, and old objects in megabytes. */
function collectionsAfter(steps: { work?: number; takes?: number; old?: number; live?: number }[]) {
  const now = { worked: 0, takes: 0, old: 0, live: 0, collections: 0 };
  jest.useFakeTimers();
  jest.spyOn(process, 'cpuUsage').mockImplementation(() => ({ user: 1000 * now.worked, system: 0 }));
  jest.mocked(getHeapSpaceStatistics).mockImplementation(() => [
    { space_name: 'new_space', space_used_size: 500 * 2 ** 20 },
    { space_name: 'old_space', space_used_size: now.old * 2 ** 20 },
  ]);
  jest.mocked(runInNewContext).mockImplementation((name) => {
    const collect = jest.requireActual('node:vm').runInNewContext(name);
    return () => {
      collect();
      Object.assign(now, { worked: now.worked + now.takes, old: now.live, collections: now.collections + 1 });
    };
  });
  boundGarbage();
  return steps.map(({ work = 0, takes = 10, old = 0, live = 10 }) => {
    Object.assign(now, { worked: now.worked + work, takes, old, live });
    jest.advanceTimersByTime(60_000);
    return now.collections;
  });
}

afterEach(() => {
  jest.clearAllTimers();
  jest.restoreAllMocks();
});

test('garbage is collected after every three seconds of work, and less often when that takes long', () => {
  const steps = [2900, 200, 2900, 200, 19_900, 200].map((work, step) => ({ work, takes: step === 3 ? 400 : 10 }));
  expect(collectionsAfter(steps)).toEqual([0, 1, 1, 2, 2, 3]);
});

test('and when old objects take 36 MB, and two fifths more than was kept', () => {
  const steps = [35, 37, 35, 120, 139, 141].map((old) => ({ old, live: old > 100 ? 100 : 10 }));
  expect(collectionsAfter(steps)).toEqual([0, 1, 1, 2, 2, 3]);
});
