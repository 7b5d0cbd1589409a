import { contains, intersect, isEmpty, overlaps, rectOf, union, type Rect } from '../../core/geometry';
import type { Document, Layer, Raster } from '../document';
import { uncleared, type Room } from '../kernels/memory';
import { inWorkspace } from '../kernels/workspace';
import { Easel } from './easel';
import { isAllOpaque, pixelsIn, type Painting } from './patched';
import { Preparer } from './prepare';
import { areaOf, bandsOf, copyOverlap, paste, planeCountOf } from './raster';
import { Stack, type Floors, type Step } from './stack';
import { meetsBackdrop, type Unit } from './units';

function isSameUnit(a: Unit, b: Unit | undefined): boolean {
  return (
    a.base === b?.base && a.clipped.length === b.clipped.length && a.clipped.every((layer, i) => layer === b.clipped[i])
  );
}

const meeting = (steps: Step[], area: Rect): Step[] => steps.filter(({ extent }) => overlaps(extent, area));

/** Joins rectangles that overlap, so that no pixel is drawn twice. */
function apart(rects: Rect[]): Rect[] {
  return rects.reduce<Rect[]>((done, rect) => {
    const met = done.filter((other) => overlaps(rect, other));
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
  private steps?: Step[];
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
    return this.paintings([edited], room)[0];
  }

  /** Of several documents that have edited layers in common, as the frames of one row do. */
  paintings(documents: Document[], room?: Room): Painting[] {
    try {
      return documents.map((edited) => this.patched(edited, room));
    } finally {
      this.preparer.forgetEdits();
    }
  }

  private patched(edited: Document, room?: Room): Painting {
    const before = (this.steps ??= this.stack.steps(this.template.layers));
    const after = this.stack.steps(edited.layers);
    const ground = this.stack.groundOf(after);
    // A knockout anywhere may go down to the lowest layer.
    const hasSameGround = before.at(0)?.base === after.at(0)?.base;
    const changes = this.changes(this.template.layers, edited.layers).map((rect) => intersect(rect, this.canvas));
    const patches = apart(changes.filter((rect) => !isEmpty(rect))).map((area) => {
      const [old, steps] = [meeting(before, area), meeting(after, area)];
      const backdrop = hasSameGround ? this.backdropFor(before, old, steps) : undefined;
      const done = old.filter(({ index }) => index < (backdrop?.count ?? 0)).length;
      return this.drawn(steps.slice(done), area, ground, backdrop, room);
    });
    if (patches.length && contains(patches[0].rect, this.canvas)) return patches[0];
    return { base: (this.untouched ??= this.flattened(before, before.length, this.backdrops.at(-1))), patches };
  }

  private drawn(steps: Step[], area: Rect, ground: Floors, backdrop?: Backdrop, room = uncleared): Raster {
    const plane = (): Uint8Array => room(areaOf(area));
    const picture = { rect: area, planes: Array.from({ length: planeCountOf(this.template) }, plane), alpha: plane() };
    for (const band of bandsOf(area, this.band)) {
      inWorkspace((space) => {
        const easel = new Easel(space, band, picture.planes.length);
        prime(easel, backdrop);
        this.stack.draw(easel, steps, ground);
        paste(picture, easel);
      });
    }
    return picture;
  }

  /** The lowest `count` of the template's steps over all of the canvas, from a backdrop of fewer. */
  private flattened(all: Step[], count: number, backdrop: Backdrop | undefined): Raster {
    return this.drawn(all.slice(backdrop?.count, count), this.canvas, this.stack.groundOf(all), backdrop);
  }

  /** As many as can be had of the steps under every change to an area, which met the `old` ones and meets the `edited`. */
  private backdropFor(all: Step[], old: Step[], edited: Step[]): Backdrop | undefined {
    const firstChanged = old.findIndex((unit, index) => !isSameUnit(unit, edited[index]));
    const kept = firstChanged < 0 ? old : old.slice(0, firstChanged);
    const most = firstChanged < 0 ? all.length : old[firstChanged].index;
    const known = this.backdrops.filter(({ count }) => count <= most).at(-1);
    const needed = kept.length && kept[kept.length - 1].index + 1;
    if (needed <= (known?.count ?? 0) || (known && this.backdrops.length === MOST_BACKDROPS)) return known;
    const made = { count: most, picture: this.flattened(all, most, known) };
    this.backdrops = [...this.backdrops, made].sort((a, b) => a.count - b.count).slice(0, MOST_BACKDROPS);
    return made;
  }

  /** Rectangles that hold every pixel in which the two lists of layers may look different. */
  private changes(before: Layer[], after: Layer[]): Rect[] {
    if (before.length !== after.length) return [this.canvas];
    const changed: number[] = [];
    for (let index = 0; index < after.length; index++) if (after[index] !== before[index]) changed.push(index);
    return changed.flatMap((index) => {
      const [old, layer] = [before[index], after[index]];
      if (layer.record.hidden && old.record.hidden) return [];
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
