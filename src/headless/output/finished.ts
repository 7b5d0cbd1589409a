import type { Size } from '../../core/geometry';
import type { Encoding } from '../colour/space';

/** A picture in the colours that a file is to hold. Planes are as in a `Raster`; `profile` is embedded if given. */
export interface Finished extends Size, Encoding {
  planes: Uint8Array[];
  /** Absent when it is opaque. */
  alpha?: Uint8Array;
  /** Pixels an inch. */
  resolution: number;
}

export const pixelsAMetre = ({ resolution }: Finished): number => Math.round(resolution / 0.0254);
