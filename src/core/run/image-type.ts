/** The first bytes of each kind of image, read as Latin-1. */
const SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG/, 'png'],
  [/^\xff\xd8\xff/, 'jpg'],
  [/^GIF8/, 'gif'],
  [/^RIFF[\s\S]{4}WEBP/, 'webp'],
  [/^(II[*+]\0|MM\0[*+])/, 'tif'],
  [/^BM[\s\S]{4}\0{4}/, 'bmp'],
  // eslint-disable-next-line no-control-regex -- the byte is the file's version
  [/^8BPS\0\x02/, 'psb'],
  [/^8BPS/, 'psd'],
  [/^[\s\S]{4}ftypavi[fs]/, 'avif'],
  [/^[\s\S]{4}ftyp(hei|mif1)/, 'heic'],
  [/^%PDF/, 'pdf'],
  [/^(%!PS|\xc5\xd0\xd3\xc6)/, 'eps'],
  [/^(?![\s\S]*<html)[\s\S]*<svg[\s>]/i, 'svg'],
];

/** The extension that suits these bytes, or undefined when they are no image. */
export function imageTypeOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 2048));
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}
