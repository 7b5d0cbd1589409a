import { gunzipSync } from 'node:zlib';
import { loadImage, type Image } from '@napi-rs/canvas';
import type { Face } from 'harfbuzzjs';
import { sizeOf } from '../../core/geometry';
import { sharp } from '../vips';
import { records } from './sfnt';
import type { Glyph } from './typeface';

const LARGEST_DOCUMENT = 1 << 25;
const LARGEST_EM = 2048;

/** The document of the `SVG ` table that holds a glyph. A damaged table holds none, so the plain outline is drawn. */
function documentFor(table: Uint8Array, id: number): string | undefined {
  try {
    const whole = Buffer.from(table.buffer, table.byteOffset, table.length);
    const list = whole.subarray(whole.readUInt32BE(2));
    const entry = records(2, list.readUInt16BE(0), 12).find(
      (at) => list.readUInt16BE(at) <= id && id <= list.readUInt16BE(at + 2),
    );
    if (entry === undefined) return undefined;
    const bytes = list.subarray(list.readUInt32BE(entry + 4)).subarray(0, list.readUInt32BE(entry + 8));
    return (bytes[0] === 0x1f ? gunzipSync(bytes, { maxOutputLength: LARGEST_DOCUMENT }) : bytes).toString();
  } catch {
    return undefined;
  }
}

/** A glyph of an OpenType SVG font. The table does not say where its ink lies, so that is taken to be its cell. */
export function svgGlyph(tables: Face, id: number, advance: number): Pick<Glyph, 'ink' | 'colour'> | undefined {
  const table = tables.referenceTable('SVG ');
  const parts = table && documentFor(table, id)?.match(/<svg\b([^>]*)>([^]*)<\/svg>/);
  if (!parts) return undefined;
  const [, attributes, body] = parts;
  const em = tables.upem;
  const ink = { left: -0.2, top: -1.1, right: advance / em + 0.2, bottom: 0.35 };
  const { width, height } = sizeOf(ink);
  const namespaces = attributes.match(/xmlns:(?!xlink\b)\w+=("[^"]*"|'[^']*')/g) ?? [];
  const viewBox = /viewBox=("[^"]*"|'[^']*')/.exec(attributes)?.[0] ?? '';
  // One document may hold many glyphs, or be one itself.
  const content = attributes.includes(`glyph${id}`) ? body : `<defs>${body}</defs><use xlink:href="#glyph${id}"/>`;
  const image = async (pixelsPerEm: number): Promise<Image> => {
    const [across, down] = [width, height].map((side) => Math.ceil(side * Math.min(pixelsPerEm, LARGEST_EM)));
    const svg =
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${namespaces.join(' ')} ` +
      `width="${across}" height="${down}" preserveAspectRatio="none" ` +
      `viewBox="${[ink.left, ink.top, width, height].map((value) => value * em).join(' ')}">` +
      `<svg width="${em}" height="${em}" overflow="visible" ${viewBox}>${content}</svg></svg>`;
    return loadImage(await sharp(Buffer.from(svg)).png({ compressionLevel: 0 }).toBuffer());
  };
  return { ink, colour: { kind: 'picture', image } };
}
