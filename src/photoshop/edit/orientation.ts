const ORIENTATION_TAG = 0x0112;

/** Where the TIFF structure that holds a JPEG's EXIF data starts. A TIFF file is one itself. */
function exifStart(view: DataView): number | undefined {
  if ([0x4949, 0x4d4d].includes(view.getUint16(0))) return 0;
  if (view.getUint16(0) !== 0xffd8) return undefined;
  for (let at = 2; view.getUint8(at) === 0xff && view.getUint8(at + 1) !== 0xda; at += 2 + view.getUint16(at + 2)) {
    if (view.getUint8(at + 1) === 0xe1 && view.getUint32(at + 4) === 0x45786966) return at + 10;
  }
  return undefined;
}

/** The EXIF orientation of a JPEG or TIFF file: 1 for upright, and for a file that has none. */
export function orientationOf(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    const start = exifStart(view);
    if (start === undefined) return 1;
    const little = view.getUint8(start) === 0x49;
    const directory = start + view.getUint32(start + 4, little);
    for (let index = 0; index < view.getUint16(directory, little); index++) {
      const entry = directory + 2 + 12 * index;
      if (view.getUint16(entry, little) === ORIENTATION_TAG) return view.getUint16(entry + 8, little);
    }
  } catch {
    // The file is cut short. Photoshop will say so when it reads it.
  }
  return 1;
}
