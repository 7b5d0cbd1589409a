import { execFileSync } from 'node:child_process';
import posix from 'node:path/posix';
import fc from 'fast-check';
import { folderOf, join, normalise, relative, resolve, shellWord, typedPath } from '../../src/core/files/paths';
import { DEFAULT_JOB } from '../../src/core/job/job';
import { exampleNames } from '../../src/core/plan/name-example';
import { parseNamePattern } from '../../src/core/plan/name-pattern';
import { safeName } from '../../src/core/plan/safe-name';
import { EmbeddedRig } from '../support/rig';
import { fillLayer } from '../support/psd';

describe('paths', () => {
  const path = fc
    .array(fc.constantFrom('a', 'b c', '.', '..', 'é'), { minLength: 1, maxLength: 6 })
    .map((parts) => parts.join('/'));

  test('resolve agrees with Node, with either slash', () => {
    fc.assert(
      fc.property(path, path, (folder, name) => {
        expect(resolve(`/${folder}`, name.replaceAll('/', '\\'))).toBe(posix.resolve(`/${folder}`, name));
      }),
    );
  });

  test('a relative path leads back to its file', () => {
    fc.assert(
      fc.property(fc.constantFrom('/x/', 'C:/', '//server/share/'), path, path, (root, folder, file) => {
        expect(resolve(root + folder, relative(root + folder, root + file))).toBe(normalise(root + file));
      }),
    );
  });

  test('Windows roots stay whole', () => {
    expect([folderOf('C:\\a'), join('C:/', '..', 'a'), normalise('\\\\server\\share\\a')]).toEqual([
      'C:/',
      'C:/a',
      '//server/share/a',
    ]);
  });

  test('a path stays one inert word in a shell', () => {
    const path = `/a b/$(echo x)/it's "so" \`x\`.json`;
    expect(execFileSync('sh', ['-c', `printf %s ${shellWord(path)}`]).toString()).toBe(path);
  });

  test('typed paths', () => {
    const typed = [' "C:\\a b.png" ', '~/a.png', 'file:///C:/a%20b.png', 'file:///a/100%.png'];
    expect(typed.map((text) => typedPath(text, '/home/me'))).toEqual([
      'C:\\a b.png',
      '/home/me/a.png',
      'C:/a b.png',
      '/a/100%.png',
    ]);
  });
});

describe('safe names', () => {
  test('any text becomes one short, visible name that Windows accepts', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 300, size: 'max' }),
      fc.string({ unit: fc.constantFrom('.', ' ', '/', 'con', 'NUL', 'a') }),
    );
    fc.assert(
      fc.property(text, (name) => {
        const safe = safeName(name);
        expect(safe).not.toMatch(/^$|^\.|[. ]$|[<>:"/\\|?*\n]|^(con|nul) *(\.|$)/i);
        expect(Buffer.byteLength(`${safe} copy 99999.png.12345678.tmp.png`)).toBeLessThanOrEqual(255);
      }),
    );
  });

  test.each([
    ['AC/DC', 'AC_DC'],
    ['Acme Inc.', 'Acme Inc_'],
    ['com1.txt', 'com1_.txt'],
    ['Ünï 名前', 'Ünï 名前'],
  ])('%s', (name, safe) => {
    expect(safeName(name)).toBe(safe);
  });
});

describe('name patterns', () => {
  const facts = {
    row: { number: 5, index: 3, cells: [], surplus: [] },
    values: ['a/b', 'Buy'],
    template: 'Big Card.psd',
    width: 300,
    height: 250,
    data: '/x/Q1 Sales.csv',
    format: 'png',
  };
  const fill = (pattern: string) => parseNamePattern(pattern, ['team', 'CTA Label^left']).fill(facts);

  test('only the pattern’s own slashes make folders', () => {
    expect(fill('#{team}/#{row_number}_#{cta_label}')).toEqual(['a/b', '4_Buy']);
  });

  test('a field needs no #, and braces that name none are then text', () => {
    expect(fill('{cta label}_{size}_{draft}')).toEqual(['Buy_300x250_{draft}']);
    expect(fill('{{cta label}}_{{draft}}')).toEqual(['Buy_{{draft}}']);
  });

  test('built-in fields and their aliases', () => {
    expect(fill('#{row_index} #{figma_name} #{size} #{source} #{source_slug} #{platform}')).toEqual([
      '3 Big Card 300x250 Q1 Sales q1-sales png',
    ]);
  });

  describe('the example for a row', () => {
    const board = (name: string, id: number) => {
      const bounds = { left: 20 * id, top: 0, right: 20 * id + 10, bottom: 10 };
      return { id, name, kind: 'artboard' as const, visible: true, clipped: false, bounds, children: [] };
    };
    const example = (name: string, boards: string[], cell = 'Ann') => {
      const outline = {
        width: 99,
        height: 10,
        resolution: 72,
        mode: 'rgb' as const,
        layers: boards.map(board).reverse(),
      };
      const source = {
        job: { ...DEFAULT_JOB, name },
        table: { file: '/a.csv', heads: ['who'] },
        template: { name: 't.psd', outline },
        columns: [{ index: 0, head: 'who', words: [], targets: [] }],
      };
      return exampleNames(source, { ...facts.row, cells: [cell] });
    };

    test('adds the artboard only where names would be the same', () => {
      expect(example('#{who}/#{artboard}', ['A', 'B']).names).toEqual(['Ann/A.png', 'Ann/B.png']);
      expect(example('#{who}_#{size}', ['A', 'B/C']).names).toEqual(['Ann_10x10_A.png', 'Ann_10x10_B_C.png']);
      expect(example('#{who}', ['A']).names).toEqual(['Ann.png']);
    });

    test('keeps files apart when artboards share a name, or the name is cut short', () => {
      expect(example('#{who}', ['A', 'a']).names).toEqual(['Ann.png', '2_Ann.png']);
      const names = example('#{who}', ['A', 'B'], 'x'.repeat(300)).names;
      expect(names.map((name) => name.slice(-7))).toEqual(['x_A.png', 'x_B.png']);
    });

    test('says why there is none', () =>
      expect(example('#{nope}', [])).toMatchObject({ names: [], problem: { code: 'name-pattern' } }));
  });

  test('an unknown field is refused', () => expect(() => fill('#{nope}')).toThrow('“nope”'));
});

describe('in a run', () => {
  let rig: EmbeddedRig;
  beforeEach(async () => {
    rig = new EmbeddedRig();
    await rig.template(2, 2, [fillLayer('brand', [0, 0, 0])]);
  });
  afterEach(() => rig.dispose());

  test('no two rows share a file, and none leaves the output folder', async () => {
    const name = fc.string({
      unit: fc.constantFrom('a', 'A', ' copy', '..', '/', '\\', '.png', 'é', 'e\u0301'),
      maxLength: 3,
    });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(name, name), { minLength: 1, maxLength: 12 }), async (names) => {
        rig.sheet([['folder', 'file name', 'brand'], ...names.map((pair) => [...pair, 'red'])]);
        const files = (await rig.check()).rows.map(({ files }) => files[0]);
        expect(new Set(files.map((file) => file.normalize().toLowerCase())).size).toBe(names.length);
        expect(files.filter((file) => !posix.normalize(file).startsWith(`${rig.real('out')}/`))).toEqual([]);
      }),
      { numRuns: 40 },
    );
  });

  test('running one row again replaces its own file, not that of a row with the same name', async () => {
    rig.sheet([
      ['file name', 'brand'],
      ['Ann', 'red'],
      ['Ann', 'blue'],
    ]);
    expect((await rig.run({ rows: '3', replace: true })).rows).toMatchObject([
      { row: 3, files: [rig.real('out/Ann copy.png')] },
    ]);
  });

  test('a file that appears during the run is not replaced', async () => {
    rig.sheet([
      ['file name', 'brand'],
      ['Ann', 'red'],
    ]);
    await rig.run({}, { onProgress: ({ finished }) => finished || rig.write('out/Ann.png', 'theirs') });
    expect([rig.files(), rig.read('out/Ann.png').toString()]).toEqual([['Ann copy.png', 'Ann.png'], 'theirs']);
  });

  test('a row with more cells than heads fails alone', async () => {
    rig.write('data.csv', 'file name,brand\nSmith, John,red\nok,red\n');
    expect((await rig.run()).problems[0]).toMatchObject({ code: 'row-too-long', row: 2 });
    expect(rig.files()).toEqual(['ok.png']);
  });
});
