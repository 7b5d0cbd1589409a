import { remembered } from '../../core/basics/collections';
import { contains, intersect, isEmpty, shift, sizeOf, type Rect } from '../../core/geometry';
import { overWhite } from '../colour/planes';
import type { Encoding } from '../colour/space';
import type { Document, Raster } from '../document';
import { isOpaqueIn, type Patched } from '../draw/patched';
import { areaOf, paste } from '../draw/raster';
import { BufferPool } from '../kernels/buffer-pool';
import type { Strips } from './strips';

/** How a drawing becomes the picture in a file. */
export interface Finishing {
  area?: Rect;
  transparency: boolean;
  /** The colours that it is converted to. */
  target?: Encoding;
  /** Tells `target` from any other of the same job. */
  targetName: string;
}

/** What encoders have made of the pictures that rows share, kept for as long as those are. */
export class Sharing {
  private readonly made = new WeakMap<Raster, Map<string, unknown>>();
  readonly pool = new BufferPool();
  private spare = new Uint8Array();

  /** The pixels over `rect`, until the next call. Rows that each took new memory would keep the collector busy. */
  private lend({ base, patches }: Patched, rect: Rect): Raster {
    const [size, count] = [areaOf(rect), base.planes.length];
    if (this.spare.length < size * (count + 1)) this.spare = new Uint8Array(size * (count + 1));
    const planeAt = (index: number): Uint8Array => this.spare.subarray(index * size, (index + 1) * size);
    const pixels = { rect, planes: base.planes.map((_, index) => planeAt(index)), alpha: planeAt(count) };
    if (!contains(base.rect, rect)) this.spare.fill(0);
    if (!patches.some((patch) => contains(patch.rect, rect))) paste(pixels, base);
    for (const patch of patches) paste(pixels, patch);
    return pixels;
  }

  stripsOf({ space, resolution }: Document, picture: Patched, finishing: Finishing): Strips {
    const { area = picture.base.rect, transparency, target, targetName } = finishing;
    const { mode, profile } = target ?? space;
    const hasAlpha = transparency && !isOpaqueIn(picture, area);
    const of = (painting: Patched): Strips => ({
      ...sizeOf(area),
      resolution,
      mode,
      profile,
      hasAlpha,
      channels: (part) => {
        const { planes, alpha } = this.lend(painting, shift(part, area.left, area.top));
        const opaque = transparency ? planes : overWhite(planes, alpha);
        return [...(target ? space.planesIn(opaque, target) : opaque), ...(hasAlpha ? [alpha] : [])];
      },
    });
    const made = this.made.get(picture.base) ?? new Map<string, unknown>();
    this.made.set(picture.base, made);
    const key = JSON.stringify([area, hasAlpha, targetName]);
    return {
      ...of(picture),
      shared: {
        strips: of({ base: picture.base, patches: [] }),
        pool: this.pool,
        changes: picture.patches
          .map(({ rect }) => shift(intersect(rect, area), -area.left, -area.top))
          .filter((rect) => !isEmpty(rect)),
        // One name always goes with one kind of thing.
        once: <Made>(name: string, make: () => Made) => remembered(made, key + name, make) as Made,
      },
    };
  }
}
