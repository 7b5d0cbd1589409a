import fc from 'fast-check';
import Papa from 'papaparse';
import { formatCsv, parseCsv } from '../../src/core/sheet/csv';
import { decodeText } from '../../src/core/sheet/decode';
import { cellsByHead, tableOf } from '../../src/core/sheet/table';

const failureOf = (work: () => unknown) => {
  try {
    return work();
  } catch (thrown) {
    return (thrown as { problem: unknown }).problem;
  }
};

describe('CSV', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab0 ,;\t"\r\né😀'), maxLength: 6 });

  test('any table comes back as written, whatever its delimiter and line ends', () => {
    const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(
        rows,
        fc.constantFrom(',', ';', '\t'),
        fc.infiniteStream(fc.constantFrom('\n', '\r\n', '\r')),
        (body, delimiter, ends) => {
          const records = [['x', 'y', 'z'], ...body];
          const lines = records.map(
            (record, index) => (index ? ends.next().value : '') + Papa.unparse([record], { delimiter }),
          );
          expect(parseCsv(lines.join(''), 'a.csv')).toEqual(records);
        },
      ),
    );
  });

  test('any text gives records or a problem', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'a,;"\n\r') }), (text) => {
        const result = failureOf(() => parseCsv(text, 'a.csv'));
        expect(Array.isArray(result) || (result as { code: string }).code === 'csv-quotes').toBe(true);
      }),
    );
  });

  test.each([
    ['commas inside semicolon cells', 'a;b\n1,5;2,5\n', ['1,5', '2,5']],
    ['one column with commas', 'name\nSmith, John\n', ['Smith, John']],
    ['Excel’s sep line', 'sep=|\na|b\n1|2\n', ['1', '2']],
    ['an inch mark', 'a,b\n5" disk,x\r\n', ['5" disk', 'x']],
    ['a space after every comma', 'a, b, c\n1, "x, y",  z\n', ['1', 'x, y', ' z']],
    ['a space that is data', 'a,b\n1, 2\n', ['1', ' 2']],
    ['numbers', 'a,b\n007,1.50\n', ['007', '1.50']],
  ])('%s', (_name, text, cells) => expect(parseCsv(text, 'a.csv')[1]).toEqual(cells));

  test('an unclosed quote names its row', () => {
    expect(failureOf(() => parseCsv('a,b\n1,2\n"3,4\n5,6\n', 'a.csv'))).toMatchObject({
      code: 'csv-quotes',
      file: 'a.csv',
      row: 3,
    });
  });

  test('rows keep the spreadsheet’s numbers across blank rows and line breaks in cells', () => {
    const table = tableOf(parseCsv('\na,b\n"x\ny",1\n,\n2\n3,4,5,\n', 'a.csv', ','), 'a.csv');
    expect(table.rows).toEqual([
      { number: 3, index: 0, cells: ['x\ny', '1'], surplus: [] },
      { number: 5, index: 1, cells: ['2', ''], surplus: [] },
      { number: 6, index: 2, cells: ['3', '4'], surplus: ['5'] },
    ]);
  });

  test('a head such as __proto__ is only text', () => {
    const table = tableOf(
      [
        ['__proto__', 'a', 'a'],
        ['1', '2', '3'],
      ],
      'a.csv',
    );
    expect(JSON.stringify(cellsByHead(table, table.rows[0]))).toBe('{"__proto__":"1","a":"2"}');
  });

  test('what we write for Excel holds no formula', () => {
    expect(formatCsv([['=1+1', '@x', 'a-b']])).toBe('\ufeff" =1+1"," @x",a-b\r\n');
  });
});

describe('encodings', () => {
  const TEXT = 'name\nMüller café';
  const latin = (text: string) => Buffer.from(text, 'latin1');

  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16 LE with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16 LE without', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16 BE without', Buffer.from(TEXT, 'utf16le').swap16()],
  ])('%s is read without a word', (_name, bytes) =>
    expect(decodeText(bytes, 'a')).toEqual({ text: TEXT, problems: [] }),
  );

  test.each([
    ['Windows-1252', latin(TEXT)],
    ['Mac Roman', latin('name\nM\x9fller caf\x8e')],
  ])('%s is guessed, with a notice', (_name, bytes) => {
    expect(decodeText(bytes, 'a')).toMatchObject({ text: TEXT, problems: [{ severity: 'notice' }] });
  });

  test('another alphabet is a warning until its encoding is set', () => {
    const cyrillic = latin('name\n\xcf\xf0\xe8\xe2\xe5\xf2');
    expect(decodeText(cyrillic, 'a').problems).toMatchObject([{ severity: 'warning', code: 'encoding-doubtful' }]);
    expect(decodeText(cyrillic, 'a', 'windows-1251')).toEqual({ text: 'name\nПривет', problems: [] });
  });

  test('bytes that do not fit the set encoding are refused', () => {
    expect(failureOf(() => decodeText(latin(TEXT), 'a', 'utf-8'))).toMatchObject({ code: 'encoding-wrong' });
  });
});
