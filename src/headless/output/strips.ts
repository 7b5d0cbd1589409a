import { rectOf, widthOf, type Rect } from '../../core/geometry';
import { reframe } from '../draw/raster';
import type { BufferPool } from '../kernels/buffer-pool';
import type { Room } from '../kernels/memory';
import { channelsOf, type Finished } from './finished';
import type { Splicer } from './jpeg-splice';

/** A finished picture whose parts are made only when they are asked for. */
export interface Strips extends Omit<Finished, 'planes' | 'alpha'> {
  hasAlpha: boolean;
  /** The planes, and then any alpha. The next call may overwrite them, unless it is given `room` for them. */
  channels: (part: Rect, room?: Room) => Uint8Array[];
  /** A picture that many others are edits of. */
  shared?: Shared;
}

export interface Shared {
  strips: Strips;
  pool: BufferPool;
  splicer?: Splicer;
  /** For the file's bytes. It lasts until they are written. */
  room?: Room;
  /** Where this picture may differ from it. */
  changes: Rect[];
  /** What an encoder has made of the shared picture. `name` must tell all that it depends on but the picture. */
  once<Made>(name: string, make: () => Made): Made;
}

export function stripsOf(image: Finished): Strips {
  const { width, height, mode, profile, resolution } = image;
  const channels: Strips['channels'] = (part) =>
    channelsOf(image).map((data) =>
      widthOf(part) === width
        ? data.subarray(part.top * width, part.bottom * width)
        : reframe({ rect: rectOf(image), data }, part),
    );
  return { width, height, mode, profile, resolution, hasAlpha: image.alpha !== undefined, channels };
}
