import { contains, intersect, isEmpty, rectOf, union, type Rect } from '../../core/geometry';
import type { Document, Layer, Raster } from '../document';
import { uncleared, type Room } from '../kernels/memory';
import { isAllOpaque, pixelsIn, type Painting } from './patched';
import { Preparer } from './prepare';
import { areaOf, blank, crop, planeCountOf, reframe } from './raster';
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

function partOf({ picture }: Backdrop, rect: Rect, room = uncleared): Raster {
  if (!isAllOpaque(picture)) return crop(picture, rect, room);
  const planes = picture.planes.map((data) => reframe({ rect: picture.rect, data }, rect, room));
  return { rect, planes, alpha: room(areaOf(rect)).fill(255) };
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

  constructor(private readonly template: Document) {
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
  private drawn(steps: Unit[], area: Rect, backdrop: Backdrop | undefined, before: Unit[], room?: Room): Raster {
    const picture = backdrop ? partOf(backdrop, area, room) : blank(area, planeCountOf(this.template));
    const done = this.meeting(before.slice(0, backdrop?.count ?? 0), area).length;
    this.stack.draw(picture, this.meeting(steps, area).slice(done), this.stack.groundOf(steps));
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
