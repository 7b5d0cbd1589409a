import { heightOf, intersect, rectOf, sizeOf, widthOf, type Rect, type Size } from '../../core/geometry';
import { BATCH, strideFor, type Workspace } from '../kernels/workspace';
import type { Component, Header } from './jpeg-header';
import type { Strips } from './strips';

/** What is noted between two units: the position in bits, and then each component's latest mean, in 16 bits. */
export const NOTE_WORDS = 3;
const MOST_BYTES_A_BLOCK = 256;
const MOST_BLOCKS_A_UNIT = 6;
/** Sends a half away from zero, and is too small to move any other quotient. */
const NUDGE = 1 + 2 ** -18;

/** Where each coefficient of the zigzag lies in a block that is stored column by column. */
const ZIGZAG = Array.from({ length: 64 }, (_, at) => ({ at, diagonal: (at >> 3) + (at & 7) }))
  .sort((a, b) => a.diagonal - b.diagonal || (a.diagonal % 2 ? b.at - a.at : a.at - b.at))
  .map(({ at }) => at);

/** As wasm/jpeg-units.ts wants it. */
function zigzagTables(): Uint32Array {
  const words = new Uint32Array(16 + 8 * 256 * 2);
  new Uint8Array(words.buffer).set(ZIGZAG);
  ZIGZAG.forEach((at, place) => {
    for (let byte = 0; byte < 256; byte++)
      if (byte & (1 << (at & 7))) words[16 + 2 * (256 * (at >> 3) + byte) + (place >> 5)] |= 1 << (place & 31);
  });
  return words;
}

function reciprocalsOf({ divisors }: Component): Float32Array {
  const reciprocals = new Float32Array(64);
  ZIGZAG.forEach((at, place) => (reciprocals[at] = NUDGE / 8 / divisors[place]));
  return reciprocals;
}

const ZIGZAG_TABLES = zigzagTables();

/** How a picture is coded. */
export interface Coding extends Size, Pick<Strips, 'mode'> {
  header: Header;
}

/** Of a minimum coded unit, in pixels. */
export const sideOf = ({ header }: Coding): number => 8 * header.components[0].sampling;

/** All of the picture, counted in units. */
export const gridOf = (coding: Coding): Rect =>
  rectOf({ width: Math.ceil(coding.width / sideOf(coding)), height: Math.ceil(coding.height / sideOf(coding)) });

export function pixelsOfUnits({ left, top, right, bottom }: Rect, coding: Coding): Rect {
  const side = sideOf(coding);
  return intersect({ left: left * side, top: top * side, right: right * side, bottom: bottom * side }, rectOf(coding));
}

/** Writes the coded pixels of one picture, unit after unit. It takes up the rest of its workspace. */
export class Coder {
  private readonly tables: number[][];
  private readonly stride: number;
  private readonly at: Record<'zigzag' | 'block' | 'components' | 'notes' | 'given' | 'planes' | 'bits', number>;
  private readonly state = new Uint32Array(NOTE_WORDS);

  constructor(
    private readonly space: Workspace,
    private readonly coding: Coding,
    private readonly channels: Strips['channels'],
  ) {
    const [side, grid, { components }] = [sideOf(coding), gridOf(coding), coding.header];
    this.tables = components.map((each) =>
      [reciprocalsOf(each), each.dcCodes, each.acCodes].map((table) => space.put(table)),
    );
    this.stride = strideFor(Math.max(BATCH, grid.right * side * side));
    this.at = {
      zigzag: space.put(ZIGZAG_TABLES),
      block: space.room(128 + 512 * MOST_BLOCKS_A_UNIT),
      components: space.room(32 * components.length),
      notes: space.room(4 * NOTE_WORDS * (grid.right + 1)),
      given: space.room(this.stride),
      planes: space.room(this.stride * components.length),
      bits: space.room(0),
    };
  }

  /**
   * Codes the units of a rectangle. `before` is called ahead of each row of them, and `after` is lent the notes that
   * follow each unit of that row.
   */
  encode(units: Rect, before?: (row: number) => void, after?: (row: number, notes: Uint32Array) => void): void {
    const { space, at, tables, state } = this;
    const [across, side] = [widthOf(units), sideOf(this.coding)];
    const rows = Math.max(1, Math.floor(BATCH / (across * side * side)));
    for (let top = units.top; top < units.bottom; top += rows) {
      const part = { ...units, top, bottom: Math.min(units.bottom, top + rows) };
      this.load(part);
      for (let row = top; row < part.bottom; row++) {
        before?.(row);
        this.reserve((across * tables.length * side * side * MOST_BYTES_A_BLOCK) / 64);
        const notes = new Uint32Array(space.bytes.buffer, at.notes, NOTE_WORDS * (across + 1));
        notes.set(state);
        space.run.encodeUnits(at.components, tables.length, row - top, across, at.zigzag, at.block, at.bits, at.notes);
        for (let word = 0; word < NOTE_WORDS; word++) state[word] = notes[NOTE_WORDS * across + word];
        after?.(row, notes.subarray(NOTE_WORDS));
      }
    }
  }

  /** Takes the units from `first` up to `end` as they are in another picture, whose bits are at `address`. */
  copy(address: number, notes: Uint32Array, first: number, end: number): void {
    if (first === end) return;
    const { space, state } = this;
    const [from, to] = [notes[NOTE_WORDS * first], notes[NOTE_WORDS * end]];
    this.reserve((to - from) / 8);
    state[0] = space.run.copyBits(address, from, to, this.at.bits, state[0]);
    for (let word = 1; word < NOTE_WORDS; word++) state[word] = notes[NOTE_WORDS * end + word];
  }

  /** The bits so far, with the last byte filled up with ones. The view is good until the workspace is used again. */
  finish(): Uint8Array {
    const [count] = this.state;
    const bits = this.space.view(this.at.bits, Math.ceil(count / 8));
    if (count % 8) bits[bits.length - 1] |= 0xff >> (count % 8);
    return bits;
  }

  private reserve(bytes: number): void {
    this.space.stretch(this.at.bits + Math.ceil(this.state[0] / 8 + bytes));
  }

  /** Lays out the samples of these units. */
  private load(units: Rect): void {
    const { space, at, stride, coding } = this;
    const { components } = coding.header;
    const side = sideOf(coding);
    const real = pixelsOfUnits(units, coding);
    const { width, height } = sizeOf(real);
    const across = side * widthOf(units);
    const down = side * heightOf(units);
    this.channels(real).forEach((plane, index) => {
      const [to, isWhole] = [at.planes + index * stride, plane.length === across * down];
      space.bytes.set(plane, isWhole ? to : at.given);
      if (!isWhole) space.run.padPlane(at.given, width, height, to, across, down);
    });
    if (coding.mode === 'rgb') space.run.toYcc(at.planes, stride, across * down);
    const described = new Uint32Array(space.bytes.buffer, at.components, 8 * components.length);
    components.forEach(({ sampling }, index) => {
      const [plane, scale] = [at.planes + index * stride, (8 * sampling) / side];
      if (scale < 1) space.run.halvePlane(plane, across, down, height);
      const size = [Math.ceil(width * scale), Math.ceil(height * scale)];
      described.set([plane, across * scale, sampling, ...size, ...this.tables[index]], 8 * index);
    });
  }
}
