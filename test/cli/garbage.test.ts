import { runInNewContext } from 'node:vm';
import { boundGarbage } from '../../src/cli/start/garbage';

jest.mock('node:vm', () => ({ runInNewContext: jest.fn() }));

test('garbage is collected after every three seconds of work, and less often when that takes long', () => {
  let [worked, takes, collections] = [0, 0, 0];
  jest.useFakeTimers();
  jest.spyOn(process, 'cpuUsage').mockImplementation(() => ({ user: 1000 * worked, system: 0 }));
  jest.mocked(runInNewContext).mockImplementation((name) => {
    const collect = jest.requireActual('node:vm').runInNewContext(name);
    return () => (collect(), (worked += takes), collections++);
  });
  boundGarbage();
  const after = (work: number, collecting = 10) => {
    [worked, takes] = [worked + work, collecting];
    jest.advanceTimersByTime(60_000);
    return collections;
  };
  expect([after(2900), after(200), after(2900), after(200, 400), after(19_900), after(200)]).toEqual([
    0, 1, 1, 2, 2, 3,
  ]);
  jest.restoreAllMocks();
});
