import { imageTypeOf } from '../run/image-type';

/** A larger file is not worth decoding for a few pixels in a list. */
const MOST_BYTES = 1 << 20;
/** Cameras and Photoshop put a small JPEG near the start of their files. */
const HEADER_BYTES = 1 << 18;
const CHUNK = 3 * 4096;
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** UXP is not known to have `btoa`, and has no `Buffer`. */
function base64(bytes: Uint8Array): string {
  const chunks: string[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK) {
    const codes: number[] = [];
    for (let at = start; at < Math.min(start + CHUNK, bytes.length); at += 3) {
      const triple = (bytes[at] << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
      for (let shift = 18; shift >= 0; shift -= 6) codes.push(DIGITS.charCodeAt((triple >> shift) & 63));
    }
    chunks.push(String.fromCharCode(...codes));
  }
  const padding = (3 - (bytes.length % 3)) % 3;
  const text = chunks.join('');
  return text.slice(0, text.length - padding) + '='.repeat(padding);
}

function embeddedJpeg(bytes: Uint8Array): Uint8Array | undefined {
  const header = bytes.subarray(0, HEADER_BYTES);
  const marks = (at: number, mark: number): boolean => header[at] === 0xff && header[at + 1] === mark;
  const start = header.findIndex((_, at) => at > 0 && marks(at, 0xd8) && header[at + 2] === 0xff);
  const end = start < 0 ? -1 : header.findIndex((_, at) => at > start && marks(at, 0xd9));
  return end < 0 ? undefined : header.subarray(start, end + 2);
}

/** For a host that cannot scale images: a small JPEG or PNG as it is, or the thumbnail inside a larger file. */
export function unscaledThumbnail(bytes: Uint8Array): string | undefined {
  const type = imageTypeOf(bytes) ?? '';
  if (bytes.length <= MOST_BYTES && (type === 'png' || type === 'jpg'))
    return `data:image/${type === 'png' ? 'png' : 'jpeg'};base64,${base64(bytes)}`;
  const inner = ['jpg', 'psd', 'psb'].includes(type) ? embeddedJpeg(bytes) : undefined;
  return inner && `data:image/jpeg;base64,${base64(inner)}`;
}
