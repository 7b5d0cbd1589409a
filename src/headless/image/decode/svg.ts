import { heightOf, rectOf, widthOf, type Size } from '../../../core/geometry';
import { msg } from '../../../core/i18n/message';
import { warning, type Problem } from '../../../core/problem';
import type { Source } from '../source';
import { sharp } from '../../vips';
import { rasterOf } from './bitmap';

/** The least that an SVG's shorter side, and the most that its longer side, counts as in pixels. */
const [SMALLEST_DRAWING, LARGEST_DRAWING] = [512, 8192];
/** No side of what is read is longer, and librsvg draws no page with a side longer than the second. */
const [LONGEST_READ, LONGEST_PAGE] = [16384, 32000];
const CSS_DENSITY = 96;
/** An embedded photo can be longer than the XML parser usually allows. */
const LONGEST_PLAIN_ATTRIBUTE = 10e6;
const BYTE_ORDERS: Partial<Record<number, string>> = { 0xff: 'utf-16le', 0xfe: 'utf-16be' };
const OUTSIDE_REFERENCE =
  /<(?:\w+:)?(?:image|use|feImage|include)\b[^<>]*?\s(?:\w+:)?href\s*=\s*["']\s*(?!#|data:)([^"']+)/;

/** Bytes have no address, so librsvg loads nothing but `data:` URIs for them. */
function missingParts(text: string): Problem[] {
  const file = OUTSIDE_REFERENCE.exec(text)?.[1];
  if (!file) return [];
  const message = msg('The SVG links to “{file}”, which is left out. Export it again with its images embedded.', {
    file,
  });
  return [warning('svg-link-ignored', message)];
}

/** libvips knows an SVG by its ASCII. */
function asUtf8(bytes: Uint8Array): Buffer {
  const encoding = BYTE_ORDERS[bytes[0]];
  if (!encoding) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return Buffer.from(new TextDecoder(encoding).decode(bytes).replace(/^<\?xml[^>]*>/, ''));
}

/** sharp draws an SVG afresh at the size that it is resized to. A higher density would enlarge lengths in points. */
export async function openSvg(bytes: Uint8Array, reach: number): Promise<Source> {
  const svg = asUtf8(bytes);
  const options = { limitInputPixels: false, unlimited: svg.length > LONGEST_PLAIN_ATTRIBUTE };
  // At the usual density a small drawing's size is rounded too coarsely to give its proportions.
  const fine = await sharp(svg, { ...options, density: 48 * CSS_DENSITY }).metadata();
  const withLongerSide = (side: number): Size => {
    const scale = side / Math.max(fine.width, fine.height);
    return { width: Math.max(1, Math.round(fine.width * scale)), height: Math.max(1, Math.round(fine.height * scale)) };
  };
  const elongation = Math.max(fine.width / fine.height, fine.height / fine.width);
  const whole = withLongerSide(Math.min(LARGEST_DRAWING, Math.max(SMALLEST_DRAWING * elongation, 2 * reach)));
  const read: Source['read'] = (size, part = rectOf(whole)) => {
    const [x, y] = [size.width / widthOf(part), size.height / heightOf(part)];
    const shrink = Math.min(1, LONGEST_PAGE / Math.max(whole.width * x, whole.height * y));
    const [left, top, width, height, pageWidth, pageHeight] = [
      ...[part.left * x, part.top * y].map((offset) => Math.round(offset * shrink)),
      ...[size.width, size.height, whole.width * x, whole.height * y].map((side) => Math.ceil(side * shrink - 1e-6)),
    ];
    const page = sharp(svg, { ...options, density: CSS_DENSITY });
    page.resize(Math.max(pageWidth, left + width), Math.max(pageHeight, top + height), { fit: 'fill' });
    return rasterOf(page.extract({ left, top, width, height }), 'rgb');
  };
  const finest = withLongerSide(LONGEST_READ);
  return { ...whole, finest, mode: 'rgb', transparency: true, problems: missingParts(svg.toString()), read };
}
