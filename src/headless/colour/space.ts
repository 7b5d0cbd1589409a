import type { Color } from 'ag-psd';
import type { Rgb } from '../../core/outline';

/** The colour space that a document is drawn in. Values run from 0 to 255, one for each plane of a `Raster`. */
export interface ColourSpace {
  mode: 'rgb' | 'gray' | 'cmyk';
  /** The ICC profile embedded in the file. */
  profile?: Uint8Array;
  /** A colour as a PSD describes it (RGB, HSB, CMYK, gray or Lab), as plane values. */
  valuesOf(colour: Color): number[];
  /** The same as RGB: the document's own values when it is RGB, otherwise sRGB. */
  rgbOf(colour: Color): Rgb;
  /** Interleaved RGBA in `profile` as planes. Untagged pixels keep their values in an RGB document, else are sRGB. */
  planesOf(rgba: Uint8Array, profile?: Uint8Array): Uint8Array[];
}
