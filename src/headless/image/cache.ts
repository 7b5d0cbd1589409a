import { crc32 } from 'node:zlib';
import type { Quad, Size } from '../../core/geometry';
import type { Mesh } from '../../core/layout/warp-mesh';
import type { Problem } from '../../core/problem';
import type { ColourSpace } from '../colour/space';
import type { Raster } from '../document';
import { Memo } from '../../core/basics/memo';
import { warpMapOf, type WarpMap } from './warp-map';

/** An image as it was placed. */
export interface Drawing {
  drawn: Raster;
  /** The image's own, after any trim. Absent when the trim left nothing. */
  size?: Size;
  problems: Problem[];
}

interface Entry {
  space: ColourSpace;
  file: Uint8Array;
  drawing: Promise<Drawing>;
  bytes: number;
}

const DEFAULT_BYTES = 64 << 20;
/** What an entry counts for besides its pixels, so that tiny ones are bounded too. */
const ENTRY_BYTES = 64 << 10;

const KEYS_REMEMBERED = 1000;
/** Each takes up to 2 MB. */
const WARP_MAPS = 8;

const SKETCHED = { parts: 16, bytes: 1024 };

/** Tells nearly all files apart, from a few parts of each. Hashing all of a photo takes as long as blending it. */
export function sketchOf(file: Uint8Array): string {
  let sum = 0;
  for (let part = 0; part < SKETCHED.parts; part++) {
    const start = Math.floor((part * Math.max(0, file.length - SKETCHED.bytes)) / (SKETCHED.parts - 1));
    sum = crc32(file.subarray(start, start + SKETCHED.bytes), sum);
  }
  return `${file.length} ${sum}`;
}

/**
 * The images placed most recently, so that one logo in a thousand rows is decoded no more than twice. An image is kept
 * when it comes again soon enough to have been found here, since holding any other would only cost memory and time.
 */
export class ImageCache {
  /** In boxes that are emptied, since V8 holds what a busy map once held until its next full collection. */
  private readonly entries = new Map<string, { entry?: Entry }>();
  private readonly uses = new Memo<string, { at: number }>(KEYS_REMEMBERED);
  /** The bytes of all that has been drawn, which is the clock that uses are timed by. */
  private drawn = 0;
  private readonly maps = new Memo<string, WarpMap>(WARP_MAPS);

  constructor(private readonly mostBytes = DEFAULT_BYTES) {}

  /** `key` need not tell one `file` from another, since they are compared. */
  async get(space: ColourSpace, key: string, file: Uint8Array, draw: () => Promise<Drawing>): Promise<Drawing> {
    const use = this.uses.get(key, () => ({ at: -Infinity }));
    const isRecent = this.drawn - use.at <= this.mostBytes;
    const known = this.entries.get(key)?.entry;
    const entry =
      known?.space === space && !Buffer.compare(known.file, file)
        ? known
        : { space, file, drawing: draw(), bytes: ENTRY_BYTES };
    this.keep(key, entry);
    try {
      const drawing = await entry.drawing;
      entry.bytes = ENTRY_BYTES + file.length + drawing.drawn.alpha.length * (drawing.drawn.planes.length + 1);
      if (entry !== known) this.drawn += entry.bytes;
      use.at = this.drawn;
      if (entry === known || isRecent) this.keep(key, entry);
      else this.drop(key);
      return drawing;
    } catch (thrown) {
      // A failure names the row's own file and column.
      this.drop(key);
      throw thrown;
    } finally {
      this.shrink();
    }
  }

  warpMap(mesh: Mesh, corners: Quad): WarpMap {
    return this.maps.get(JSON.stringify([mesh, corners]), () => warpMapOf(mesh, corners));
  }

  private keep(key: string, entry: Entry): void {
    this.drop(key);
    this.entries.set(key, { entry });
  }

  private drop(key: string): void {
    const box = this.entries.get(key);
    if (box) box.entry = undefined;
    this.entries.delete(key);
  }

  /** The newest entry stays, however large. */
  private shrink(): void {
    let total = [...this.entries.values()].reduce((sum, { entry }) => sum + (entry?.bytes ?? 0), 0);
    for (const [key, { entry }] of this.entries) {
      if (total <= this.mostBytes || this.entries.size === 1) return;
      this.drop(key);
      total -= entry?.bytes ?? 0;
    }
  }
}
