import { Memo } from '../../src/core/basics/memo';

test('the least recently used values go first, by weight, and the newest stays however heavy', () => {
  const released: string[] = [];
  const memo = new Memo<string, string>(4, { weigh: ({ length }) => length, release: (value) => released.push(value) });
  for (const value of ['aa', 'b', 'c', 'aa', 'dd']) memo.get(value, () => value);
  expect([released, memo.values(), memo.peek('b')]).toEqual([['b', 'c'], ['aa', 'dd'], undefined]);
  memo.get('heavy', () => 'heavy');
  expect(memo.values()).toEqual(['heavy']);
});
