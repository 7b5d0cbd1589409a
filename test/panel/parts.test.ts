import fc from 'fast-check';
import sharp from 'sharp';
import { bindColumns } from '../../src/core/bind/columns';
import { english } from '../../src/core/i18n/message';
import { validOptions } from '../../src/core/job/job';
import { rowFilter } from '../../src/core/job/row-ranges';
import type { Outline } from '../../src/core/outline';
import { unscaledThumbnail } from '../../src/core/service/thumbnail';
import { gridOf } from '../../src/core/sheet/grid';
import { tableOf, type Table } from '../../src/core/sheet/table';
import { listSpots } from '../../src/core/tags/spots';
import { readDocument } from '../../src/headless/read/document';
import { outlineOf } from '../../src/headless/read/outline';
import { CHARACTER_WIDTH, columnWidths } from '../../src/panel/data/column-widths';
import { Store } from '../../src/panel/state/stored';
import { rangesOf, tickedRows } from '../../src/panel/state/ticked-rows';
import { card } from './support/card';

test('ticks become a job’s rows that choose exactly them, and come back', () => {
  const row = fc.record({ filled: fc.boolean(), ticked: fc.boolean() });
  fc.assert(
    fc.property(fc.array(row), fc.boolean(), (some, lastTicked) => {
      const rows = [...some, { filled: true, ticked: lastTicked }];
      const table = tableOf(gridOf([['head'], ...rows.map(({ filled }) => [filled ? 'x' : ''])]), 'a.csv');
      const ticks = Uint8Array.from([0, 0, ...rows.map(({ ticked }) => Number(ticked))]);
      const ranges = validOptions({ rows: rangesOf(table, ticks) }).rows;
      for (const { number } of table.rows) {
        expect(Number(rowFilter(ranges)(number))).toBe(ticks[number]);
        expect(tickedRows(table, ranges)[number]).toBe(ticks[number]);
      }
      expect(rowFilter(ranges)(rows.length + 2)).toBe(lastTicked);
    }),
  );
});

describe('the option bind', () => {
  let outline: Outline;
  beforeAll(async () => void (outline = outlineOf(await readDocument(card(), 'card.psd'))));
  const uses = (heads: string[], bind: Record<string, string>) =>
    bindColumns(heads, listSpots(outline), { bind }).map(({ targets: [target], words, miss, role }) =>
      [target?.spot.layer.name, target?.as, ...words, role ?? miss?.why].filter(Boolean).join(' '),
    );

  test('reads a head as another, and keeps the overrides of both', () => {
    const bind = { 'Foto^fit': 'photo^top', VIP: 'star:visible', ID: 'file name' };
    expect(uses(Object.keys(bind), bind)).toEqual(['photo image fit top', 'star visibility', 'file name']);
  });

  test('takes the layer from the column of its name', () => {
    expect(uses(['photo', 'new'], { new: 'photo' })).toEqual(['', 'photo image']);
    expect(uses(['a', 'b'], { a: 'photo', b: 'photo' })).toEqual(['photo image', 'repeated']);
  });

  test('falls back to the head where the template lacks the layer', () => {
    expect(uses(['brand', 'constructor'], { brand: 'gone' })).toEqual(['brand colour', 'unknown']);
  });

  test.each([[['photo']], ['photo'], [{ a: 1 }], [{ a: ' ' }]])('is not %j', (bind) => {
    expect(() => validOptions({ bind })).toThrow('pairs of column head and layer name');
  });
});

test('spare room in the table goes to the columns whose text is cut', () => {
  const table = { rows: [{ cells: ['a', 'b'.repeat(40)] }] } as Table;
  const columns = ['x', 'y'].map((head, index) => ({ index, head, words: [], targets: [] }));
  const widthsIn = (room: number) => columnWidths(columns, table, room, english);
  const [short, cut] = widthsIn(0);
  expect(widthsIn(short + cut + 50)).toEqual([short, cut + 50]);
  expect(widthsIn(5000)).toEqual([short, 40 * CHARACTER_WIDTH]);
});

describe('a thumbnail without scaling', () => {
  const bytesOf = (url = '') => Buffer.from(url.split(',')[1], 'base64');

  test('is a small file itself', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 30_000, size: 'max' }), (rest) => {
        const file = Buffer.concat([Buffer.from('\x89PNG', 'latin1'), rest]);
        expect(unscaledThumbnail(file)).toBe(`data:image/png;base64,${file.toString('base64')}`);
      }),
      { numRuns: 20 },
    );
  });

  test('is the JPEG inside a large one, or nothing', async () => {
    const inner = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
      .jpeg()
      .toBuffer();
    const [start, body] = [Buffer.from([0xff, 0xd8, 0xff, 0xe1, 0, 0]), Buffer.alloc(2 << 20)];
    expect(bytesOf(unscaledThumbnail(Buffer.concat([start, inner, body])))).toEqual(inner);
    expect(unscaledThumbnail(Buffer.concat([start, body]))).toBeUndefined();
  });
});

describe('what the panel stores', () => {
  test('opens in version 1, with what a later release has added', async () => {
    const saved: Record<string, string> = {
      'current-job': '{"version":1,"data":"/a.csv","bind":{"Foto":"photo"}}',
      'panel-view': '{"version":1,"picture":false,"open":{"images":false},"later":7}',
      presets: '{"version":1,"presets":[{"name":"Web","job":{"version":9}}]}',
      'row-choices': '{"version":1,"sheets":[{"file":"/a.csv","rows":"2, 4-"}]}',
    };
    const store = new Store({ get: async (key) => saved[key], set: async () => undefined });
    expect(await store.load()).toMatchObject({
      job: { data: '/a.csv', bind: { Foto: 'photo' } },
      view: { picture: false, open: { images: false }, later: 7 },
      presets: { presets: [{ name: 'Web', job: { version: 9 } }] },
      choices: { sheets: [{ file: '/a.csv', rows: '2, 4-' }] },
    });
    expect(store.problems).toEqual([]);
  });

  test('is not written over where it could not even be read', async () => {
    const set = jest.fn(async () => undefined);
    const get = async (key: string) => (key === 'presets' ? Promise.reject(new Error('EACCES')) : undefined);
    const store = new Store({ get, set });
    const stored = await store.load();
    await store.save('presets', stored);
    await store.save('view', stored);
    expect(store.problems.map(({ code }) => code)).toEqual(['setting-locked']);
    expect(set.mock.calls).toEqual([['panel-view', expect.any(String)]]);
  });
});
