import { contains, intersect, isEmpty, rectOf, union, type Rect } from '../../core/geometry';
import type { Document, Layer, Raster } from '../document';
import { uncleared, type Room } from '../kernels/memory';
import { inWorkspace } from '../kernels/workspace';
import { Easel } from './easel';
import { isAllOpaque, pixelsIn, type Painting } from './patched';
import { Preparer } from './prepare';
import { areaOf, bandsOf, copyOverlap, paste, planeCountOf } from './raster';
import { Stack } from './stack';
import { meetsBackdrop, type Unit } from './units';

function isSameUnit(a: Unit, b: Unit | undefined): boolean {
  return (
    a.base === b?.base && a.clipped.length === b.clipped.length && a.clipped.every((layer, i) => layer === b.clipped[i])
  );
}

/** Joins rectangles that overlap, so that no pixel is drawn twice. */
function apart(rects: Rect[]): Rect[] {
  return rects.reduce<Rect[]>((done, rect) => {
    const met = done.filter((other) => !isEmpty(intersect(rect, other)));
    return met.length
      ? apart([...done.filter((other) => !met.includes(other)), met.reduce(union, rect)])
      : [...done, rect];
  }, []);
}

/** Each is as large as the canvas. */
const MOST_BACKDROPS = 3;

/** The picture of the template's lowest steps. */
interface Backdrop {
  count: number;
  picture: Raster;
}

/** So many pixels are drawn at a time, and stay in the processor's cache from the lowest layer to the top one. */
const BAND = 1 << 17;

function prime(easel: Easel, { picture }: Partial<Backdrop> = {}): void {
  if (!picture) return [...easel.planes, easel.alpha].forEach((plane) => plane.fill(0));
  const fetch = (from: Uint8Array, to: Uint8Array): void =>
    copyOverlap({ rect: picture.rect, data: from }, { rect: easel.rect, data: to });
  easel.planes.forEach((plane, index) => fetch(picture.planes[index], plane));
  if (isAllOpaque(picture)) easel.alpha.fill(255);
  else fetch(picture.alpha, easel.alpha);
}

/** Draws a template and edited copies of it, redrawing only what the edits reach. */
export class Painter {
  private readonly canvas: Rect;
  private readonly preparer: Preparer;
  private readonly stack: Stack;
  private steps?: Unit[];
  private untouched?: Raster;
  /** From the lowest. */
  private backdrops: Backdrop[] = [];

  constructor(
    private readonly template: Document,
    private readonly band = BAND,
  ) {
    this.canvas = rectOf(template);
    this.preparer = new Preparer(template);
    this.stack = new Stack(this.preparer);
  }

  /** The whole canvas, which the caller must not change. `edited` shares its untouched layers with the template. */
  paint(edited: Document): Raster {
    return pixelsIn(this.painting(edited));
  }

  /** The same, where it can be, as patches on the template's picture. `room` gives the memory for those. */
  painting(edited: Document, room?: Room): Painting {
    const before = (this.steps ??= this.stack.steps(this.template.layers));
    const after = this.stack.steps(edited.layers);
    const patches = apart(
      this.changes(this.template.layers, edited.layers)
        .map((rect) => intersect(rect, this.canvas))
        .filter((rect) => !isEmpty(rect)),
    ).map((area) => this.drawn(after, area, this.backdropFor(before, after, area), before, room));
    if (patches.length && contains(patches[0].rect, this.canvas)) return patches[0];
    return { base: (this.untouched ??= this.drawn(before, this.canvas, this.backdrops.at(-1), before)), patches };
  }

  private meeting(steps: Unit[], area: Rect): Unit[] {
    return steps.filter(({ base }) => !isEmpty(intersect(this.preparer.of(base).extent, area)));
  }

  /** `steps` over `area`. There, they begin as the template's steps `before` do, as far as the backdrop holds those. */
  private drawn(steps: Unit[], area: Rect, backdrop: Backdrop | undefined, before: Unit[], room = uncleared): Raster {
    const done = this.meeting(before.slice(0, backdrop?.count ?? 0), area).length;
    const [left, ground] = [this.meeting(steps, area).slice(done), this.stack.groundOf(steps)];
    const plane = (): Uint8Array => room(areaOf(area));
    const picture = { rect: area, planes: Array.from({ length: planeCountOf(this.template) }, plane), alpha: plane() };
    for (const band of bandsOf(area, this.band)) {
      inWorkspace((space) => {
        const easel = new Easel(space, band, picture.planes.length);
        prime(easel, backdrop);
        this.stack.draw(easel, left, ground);
        paste(picture, easel);
      });
    }
    return picture;
  }

  /** As many as can be had of the steps that lie under every change in `area`. */
  private backdropFor(before: Unit[], after: Unit[], area: Rect): Backdrop | undefined {
    // A knockout anywhere may go down to the lowest layer.
    if (before.at(0)?.base !== after.at(0)?.base) return undefined;
    const [old, edited] = [before, after].map((steps) => this.meeting(steps, area));
    const firstChanged = old.findIndex((unit, index) => !isSameUnit(unit, edited[index]));
    const kept = firstChanged < 0 ? old : old.slice(0, firstChanged);
    const most = firstChanged < 0 ? before.length : before.indexOf(old[firstChanged]);
    const known = this.backdrops.filter(({ count }) => count <= most).at(-1);
    const needed = kept.length && before.indexOf(kept[kept.length - 1]) + 1;
    if (needed <= (known?.count ?? 0) || (known && this.backdrops.length === MOST_BACKDROPS)) return known;
    const made = { count: most, picture: this.drawn(before.slice(0, most), this.canvas, known, before) };
    this.backdrops = [...this.backdrops, made].sort((a, b) => a.count - b.count).slice(0, MOST_BACKDROPS);
    return made;
  }

  /** Rectangles that hold every pixel in which the two lists of layers may look different. */
  private changes(before: Layer[], after: Layer[]): Rect[] {
    if (before.length !== after.length) return [this.canvas];
    return after.flatMap((layer, index) => {
      const old = before[index];
      if (layer === old || (layer.record.hidden && old.record.hidden)) return [];
      // A group's effects may move anywhere when anything in it does, and so may the way that layers are clipped to it.
      const clipsAnew = after[index + 1]?.record.clipping && meetsBackdrop(layer, true) !== meetsBackdrop(old, true);
      if (layer.record === old.record && layer.children.length && !this.preparer.of(layer).styled && !clipsAnew) {
        return this.changes(old.children, layer.children);
      }
      const own = [this.preparer.extentOf(old), this.preparer.extentOf(layer)];
      if (!layer.record.clipping || !layer.record.hidden === !old.record.hidden) return own;
      // A base is drawn another way once it has a clipped layer showing.
      const bases = after.slice(0, index).filter((below, at) => !below.record.clipping || at === 0);
      return [...own, ...bases.slice(-1).map((base) => this.preparer.extentOf(base))];
    });
  }
}
