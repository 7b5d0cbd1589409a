import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { FontLibrary } from '../../../src/headless/fonts/library';

/** Builders for test fonts: Poppins with some of its tables replaced. */

export const POPPINS = join(__dirname, '../../../examples/badge/fonts');

type Tables = Record<string, Buffer>;

/** Big-endian 16-bit numbers; a 32-bit field is two of them. */
export const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer).swap16();

export function poppins(style: 'Regular' | 'Bold' = 'Regular'): Tables {
  const file = readFileSync(join(POPPINS, `Poppins-${style}.ttf`));
  return Object.fromEntries(
    Array.from({ length: file.readUInt16BE(4) }, (_, index) => {
      const at = 12 + 16 * index;
      const start = file.readUInt32BE(at + 8);
      return [file.toString('latin1', at, at + 4), file.subarray(start, start + file.readUInt32BE(at + 12))];
    }),
  );
}

export function nameTable(names: Record<number, string>) {
  const entries = Object.entries(names).map(([id, name]) => ({
    id: +id,
    bytes: Buffer.from(name, 'utf16le').swap16(),
  }));
  let end = 0;
  const records = entries.map(({ id, bytes }) =>
    words(3, 1, 0x409, id, bytes.length, (end += bytes.length) - bytes.length),
  );
  return Buffer.concat([
    words(0, entries.length, 6 + 12 * entries.length),
    ...records,
    ...entries.map(({ bytes }) => bytes),
  ]);
}

export const named = (name: string, style?: 'Bold'): Tables => ({ ...poppins(style), name: nameTable({ 6: name }) });

/** A character map that sends one character to one glyph. */
export function cmapOf(character: string, glyph: number) {
  const code = character.codePointAt(0) ?? 0;
  const [high, low] = [code >> 16, code & 0xffff];
  return words(0, 1, 3, 10, 0, 12, 12, 0, 0, 28, 0, 0, 0, 1, high, low, high, low, 0, glyph);
}

/** `start` is where the font will lie in a collection. */
export function fontFile(tables: Tables, start = 0) {
  const tags = Object.keys(tables).sort();
  let offset = start + 12 + 16 * tags.length;
  const directory = tags.map((tag) => {
    const record = Buffer.alloc(16);
    record.write(tag, 'latin1');
    record.writeUInt32BE(offset, 8);
    record.writeUInt32BE(tables[tag].length, 12);
    offset += tables[tag].length;
    return record;
  });
  return Buffer.concat([words(1, 0, tags.length, 0, 0, 0), ...directory, ...tags.map((tag) => tables[tag])]);
}

export function collectionFile(first: Tables, second: Tables) {
  const one = fontFile(first, 20);
  const next = 20 + one.length;
  return Buffer.concat([Buffer.from('ttcf'), words(1, 0, 0, 2, 0, 20, next >> 16, next), one, fontFile(second, next)]);
}

/** Call once in a test file. It gives a function that opens a library on a new folder of files, and tidies up. */
export function temporaryLibraries() {
  const root = mkdtempSync(join(tmpdir(), 'rowpress-fonts-'));
  afterAll(() => rmSync(root, { recursive: true }));
  return (files: Record<string, Uint8Array>, ...others: string[]) => {
    const folder = mkdtempSync(join(root, 'set-'));
    for (const [name, bytes] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), bytes);
    }
    return FontLibrary.open({ folders: [folder, ...others], system: false });
  };
}
