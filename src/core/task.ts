import type { Edit } from './edit';

export const FORMATS = ['bmp', 'jpg', 'png', 'psd', 'tif'] as const;
export type Format = (typeof FORMATS)[number];

export interface Profile {
  /** The description inside the file, which is how Photoshop names it. */
  name: string;
  /** Absent for the built-in sRGB. */
  path?: string;
  mode: 'rgb' | 'cmyk' | 'gray';
}

export interface Output {
  path: string;
  format: Format;
  /** `keep` leaves the layers, `merge` makes one with transparency, `flatten` one opaque Background over white. */
  layers: 'keep' | 'merge' | 'flatten';
  /** JPG quality, 0 to 12. */
  quality: number;
  /** Convert to this profile. Never set together with `layers: 'keep'`. */
  profile?: Profile;
}

/** One row's work, as JSON. */
export interface Task {
  row: number;
  /** A full path; absent for Photoshop's active document. */
  template?: string;
  /** At most one of each kind for a layer. */
  edits: Edit[];
  outputs: Output[];
}

/** The format that an extension or a typed name stands for. */
export function formatNamed(name: string): Format | undefined {
  const short = name.trim().toLowerCase().replace('jpeg', 'jpg').replace('tiff', 'tif');
  return FORMATS.find((format) => format === short);
}
