import { getHeapSpaceStatistics } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { boundGarbage } from '../../src/cli/start/garbage';

jest.mock('node:v8', () => ({ ...jest.requireActual('node:v8'), getHeapSpaceStatistics: jest.fn() }));
jest.mock('node:vm', () => ({ runInNewContext: jest.fn() }));

test('old garbage is collected from 36 MB on, and again whenever it has grown by two fifths of what was kept', () => {
  let [old, live, collections] = [0, 0, 0];
  jest.mocked(getHeapSpaceStatistics).mockImplementation(() => [
    { space_name: 'new_space', space_used_size: 500 * 2 ** 20 },
    { space_name: 'old_space', space_used_size: old * 2 ** 20 },
  ]);
  jest.mocked(runInNewContext).mockImplementation((name) => {
    const collect = jest.requireActual('node:vm').runInNewContext(name);
    return () => (collect(), (old = live), collections++);
  });
  jest.useFakeTimers();
  boundGarbage();
  const after = (oldMegabytes: number, liveMegabytes: number) => {
    [old, live] = [oldMegabytes, liveMegabytes];
    jest.advanceTimersByTime(500);
    return collections;
  };
  expect([after(35, 10), after(37, 10), after(35, 10), after(120, 100), after(139, 100), after(141, 100)]).toEqual([
    0, 1, 1, 2, 2, 3,
  ]);
});
