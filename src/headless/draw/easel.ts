import { widthOf, type Rect } from '../../core/geometry';
import type { Raster } from '../document';
import { BATCH, strideFor, type Workspace } from '../kernels/workspace';
import { areaOf } from './raster';

/** For the tables of a `Light`. */
const LIGHT_BYTES = 1 << 17;

/** Pixels that lie in a workspace, so that layer after layer is blended on them without copying them in and out. */
export class Easel implements Raster {
  readonly planes: Uint8Array[];
  readonly alpha: Uint8Array;
  /** Of the first plane. The others and the alpha follow, `stride` apart. */
  readonly address: number;
  readonly stride: number;

  /** It holds whatever was there before, and takes up the rest of the workspace. */
  constructor(
    private readonly space: Workspace,
    readonly rect: Rect,
    planeCount: number,
  ) {
    this.stride = strideFor(areaOf(rect));
    this.address = space.room((planeCount + 1) * this.stride);
    space.briefly(() => space.room(2 * (planeCount + 2) * strideFor(BATCH + widthOf(rect)) + LIGHT_BYTES));
    const plane = (index: number): Uint8Array => space.view(this.address + index * this.stride, areaOf(rect));
    this.planes = Array.from({ length: planeCount }, (_, index) => plane(index));
    this.alpha = plane(planeCount);
  }

  /** `work` has room for a batch of paint and its weights. */
  beside(work: (space: Workspace) => void): void {
    const { space } = this;
    space.briefly(() => work(space));
    // Growing empties the views, and what is drawn on them afterwards would be lost without a word.
    if (this.alpha.buffer !== space.bytes.buffer) throw new Error('The easel has moved');
  }
}
