import { times } from './blend';
import { firstOf, storeRounded } from './lanes';

/** How far, in pixels, the straight pieces of a curve may stray from it. */
const FLATNESS: f32 = 0.03;
/** Corners go to the nearest of this many lines a pixel, as on the canvas, which fits Photoshop's text better too. */
const LINES: f32 = 4;
/** More coverage than this is not from rounding. */
const OVERLAP: f32 = 1.02;

/** The tile that is being drawn holds, for each pixel, by how much its coverage differs from that to its left. */
let steps: u32 = 0;
let pitch: u32 = 0;

function add(at: u32, amount: f32): void {
  store<f32>(at, load<f32>(at) + amount);
}

/** Adds the area to the right of an edge. */
function addEdge(fromX: f32, fromY: f32, toX: f32, toY: f32): void {
  fromY = nearest(fromY * LINES) / LINES;
  toY = nearest(toY * LINES) / LINES;
  if (fromY == toY) return;
  const sign: f32 = fromY < toY ? 1 : -1;
  const run = (toX - fromX) / (toY - fromY);
  const bottom = fromY < toY ? toY : fromY;
  const lastX = fromY < toY ? toX : fromX;
  let x = fromY < toY ? fromX : toX;
  let y = fromY < toY ? fromY : toY;
  for (let line = <i32>y; y < bottom; line++) {
    const isLast = <f32>(line + 1) >= bottom;
    const nextY = isLast ? bottom : <f32>(line + 1);
    const nextX = isLast ? lastX : abs(x + run * (nextY - y));
    const height = sign * (nextY - y);
    const right = x < nextX ? nextX : x;
    let left = x < nextX ? x : nextX;
    let column = <i32>left;
    const row = steps + line * pitch;
    const rise = right > <f32>(column + 1) ? height / (right - left) : 0;
    let rest = height;
    for (; right > <f32>(column + 1); column++) {
      const across = <f32>(column + 1) - left;
      const part = rise * across;
      add(row + 4 * column, (part * across) / 2);
      add(row + 4 * column + 4, part - (part * across) / 2);
      rest -= part;
      left = <f32>(column + 1);
    }
    const beyond = rest * ((left + right) / 2 - <f32>column);
    add(row + 4 * column, rest - beyond);
    add(row + 4 * column + 4, beyond);
    x = nextX;
    y = nextY;
  }
}

function mixed(a: v128, b: v128, share: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), share));
}

function bendOf(a: v128, b: v128, c: v128): v128 {
  const bend = f32x4.sub(f32x4.sub(a, b), f32x4.sub(b, c));
  return f32x4.mul(bend, bend);
}

/** Points are x and y in the first two lanes. What lies beyond `corner` or before the origin is pressed to the side. */
function addCurve(a: v128, b: v128, c: v128, d: v128, corner: v128): void {
  const bend = f32x4.pmax(bendOf(a, b, c), bendOf(b, c, d));
  const most = sqrt(f32x4.extract_lane(bend, 0) + f32x4.extract_lane(bend, 1));
  const pieces = min(1000, 1 + <i32>sqrt(most * (0.75 / FLATNESS)));
  let from = f32x4.pmin(corner, f32x4.pmax(f32x4.splat(0), a));
  for (let piece = 1; piece <= pieces; piece++) {
    let point = d;
    if (piece < pieces) {
      const t = f32x4.splat(<f32>piece / <f32>pieces);
      const middle = mixed(b, c, t);
      point = mixed(mixed(mixed(a, b, t), middle, t), mixed(middle, mixed(c, d, t), t), t);
    }
    const to = f32x4.pmin(corner, f32x4.pmax(f32x4.splat(0), point));
    addEdge(
      f32x4.extract_lane(from, 0),
      f32x4.extract_lane(from, 1),
      f32x4.extract_lane(to, 0),
      f32x4.extract_lane(to, 1),
    );
    from = to;
  }
}

function placed(point: u32, ofX: v128, ofY: v128, origin: v128): v128 {
  const along = f32x4.add(f32x4.mul(v128.load32_splat(point), ofX), f32x4.mul(v128.load32_splat(point, 4), ofY));
  return f32x4.add(along, origin);
}

/**
 * Fills a tile with the coverage of closed cubic curves, of eight floats each. The six floats at `matrix` take them into
 * the tile. `spare` holds a float for each pixel of a tile that is eight wider. False if the outline overlaps
 * itself, since areas are added up, and its edges may then be too dark.
 */
export function fillOutline(
  curves: u32,
  count: u32,
  matrix: u32,
  width: u32,
  height: u32,
  spare: u32,
  tile: u32,
): bool {
  steps = spare;
  pitch = (width + 8) * 4;
  memory.fill(steps, 0, pitch * height);
  const ofX = v128.load64_zero(matrix);
  const ofY = v128.load64_zero(matrix, 8);
  const origin = v128.load64_zero(matrix, 16);
  const corner = f32x4.replace_lane(f32x4.splat(<f32>width), 1, <f32>height);
  for (let at = curves; at < curves + count * 32; at += 32) {
    const a = placed(at, ofX, ofY, origin);
    const b = placed(at + 8, ofX, ofY, origin);
    addCurve(a, b, placed(at + 16, ofX, ofY, origin), placed(at + 24, ofX, ofY, origin), corner);
  }
  const zero = f32x4.splat(0);
  let most = zero;
  for (let y: u32 = 0; y < height; y++) {
    let sums = zero;
    for (let x: u32 = 0; x < width; x += 4) {
      let own = v128.load(steps + y * pitch + x * 4);
      own = f32x4.add(own, v128.shuffle<f32>(zero, own, 3, 4, 5, 6));
      own = f32x4.add(own, v128.shuffle<f32>(zero, own, 2, 3, 4, 5));
      sums = f32x4.add(own, v128.shuffle<f32>(sums, sums, 3, 3, 3, 3));
      const covered = f32x4.abs(sums);
      most = f32x4.pmax(most, covered);
      storeRounded(tile + y * width + x, f32x4.mul(f32x4.pmin(covered, f32x4.splat(1)), f32x4.splat(255)));
    }
  }
  return !v128.any_true(f32x4.gt(most, f32x4.splat(OVERLAP)));
}

/** Lays the coverage of a tile over that of a plane, from `corner` on. */
export function layTile(tile: u32, width: u32, height: u32, corner: u32, planeWidth: u32): void {
  for (let y: u32 = 0; y < height; y++, tile += width, corner += planeWidth) {
    for (let x: u32 = 0; x < width; x += 16) {
      const bare = v128.not(firstOf(v128.load(tile + x), width - x));
      v128.store(corner + x, v128.not(times(v128.not(v128.load(corner + x)), bare)));
    }
  }
}
