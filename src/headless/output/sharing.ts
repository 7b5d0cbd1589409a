import { remembered } from '../../core/basics/collections';
import { contains, intersect, isEmpty, shift, sizeOf, type Rect } from '../../core/geometry';
import { overWhite } from '../colour/planes';
import type { Encoding } from '../colour/space';
import type { Document, Plane, Raster } from '../document';
import { isOpaqueIn, type Patched } from '../draw/patched';
import { areaOf, copyOverlap } from '../draw/raster';
import { BufferPool } from '../kernels/buffer-pool';
import type { Room } from '../kernels/memory';
import type { Splicer } from './jpeg-splice';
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

/** What is left of `outer` beside `inner`, which lies within it. */
const around = (inner: Rect, outer: Rect): Rect[] => [
  { ...outer, bottom: inner.top },
  { ...outer, top: inner.bottom },
  { ...inner, left: outer.left, right: inner.left },
  { ...inner, left: inner.right, right: outer.right },
];

/** What encoders have made of the pictures that rows share, kept for as long as those are. */
export class Sharing {
  private readonly made = new WeakMap<Raster, Map<string, unknown>>();
  readonly pool = new BufferPool();
  private spare = new Uint8Array();

  constructor(private readonly splicer?: Splicer) {}

  /** The planes over `rect`, without `room` until the next call. Rows that each took new memory would keep the collector busy. */
  private lend({ base, patches }: Patched, rect: Rect, withAlpha: boolean, room?: Room): Uint8Array[] {
    const [size, count] = [areaOf(rect), base.planes.length + Number(withAlpha)];
    if (!room && this.spare.length < size * count) this.spare = new Uint8Array(size * count);
    const memory = room?.(size * count) ?? this.spare;
    if (!contains(base.rect, rect)) memory.fill(0);
    const covered = patches.map((patch) => intersect(patch.rect, rect)).find((each) => 2 * areaOf(each) > size);
    const bare = covered ? around(covered, rect) : [rect];
    const planes: Uint8Array[] = [];
    for (let index = 0; index < count; index++) {
      const plane = { rect, data: memory.subarray(index * size, (index + 1) * size) };
      const planeOf = (raster: Raster): Plane => ({ rect: raster.rect, data: raster.planes.at(index) ?? raster.alpha });
      for (const part of bare) copyOverlap(planeOf(base), plane, part);
      for (const patch of patches) copyOverlap(planeOf(patch), plane);
      planes.push(plane.data);
    }
    return planes;
  }

  stripsOf({ space, resolution }: Document, picture: Patched, finishing: Finishing, room?: Room): Strips {
    const { area = picture.base.rect, transparency, target, targetName } = finishing;
    const { mode, profile } = target ?? space;
    const hasAlpha = transparency && !isOpaqueIn(picture, area);
    const { width, height } = sizeOf(area);
    const of = (painting: Patched): Strips => {
      let needsAlpha: boolean | undefined;
      const channels: Strips['channels'] = (part, own) => {
        needsAlpha ??= transparency ? hasAlpha : !isOpaqueIn(painting, area);
        const planes = this.lend(painting, shift(part, area.left, area.top), needsAlpha, own);
        const alpha = needsAlpha ? planes.pop() : undefined;
        const opaque = alpha && !transparency ? overWhite(planes, alpha) : planes;
        const colours = target ? space.planesIn(opaque, target) : opaque;
        return alpha && hasAlpha ? [...colours, alpha] : colours;
      };
      return { width, height, resolution, mode, profile, hasAlpha, channels };
    };
    const made = this.made.get(picture.base) ?? new Map<string, unknown>();
    this.made.set(picture.base, made);
    const key = JSON.stringify([area, hasAlpha, targetName]);
    return {
      ...of(picture),
      shared: {
        strips: of({ base: picture.base, patches: [] }),
        pool: this.pool,
        splicer: this.splicer,
        room,
        changes: picture.patches
          .map(({ rect }) => shift(intersect(rect, area), -area.left, -area.top))
          .filter((rect) => !isEmpty(rect)),
        // One name always goes with one kind of thing.
        once: <Made>(name: string, make: () => Made) => remembered(made, key + name, make) as Made,
      },
    };
  }
}
