import { createCanvas, FillType, Path2D, PathOp, type SKRSContext2D } from '@napi-rs/canvas';
import type { BezierPath, BooleanOperation, Layer as LayerRecord } from 'ag-psd';
import { NOWHERE, heightOf, isEmpty, widthOf, type Rect } from '../../core/geometry';
import { inverse } from './raster';

export interface VectorMask {
  paths: BezierPath[];
  inverted: boolean;
  /** Whether what lies beyond all the paths shows. */
  revealsOutside: boolean;
}

/** Coverage so far and a component's, from 0 to 255, to their combination. */
const OPERATIONS: Record<BooleanOperation, (under: number, over: number) => number> = {
  combine: (under, over) => under + over - (under * over) / 255,
  subtract: (under, over) => under - (under * over) / 255,
  intersect: (under, over) => (under * over) / 255,
  exclude: (under, over) => under + over - (2 * under * over) / 255,
};

const operationOf = (path: BezierPath): BooleanOperation => path.operation ?? 'combine';

/** A subpath without an operation belongs with the one before it. */
function componentsOf(paths: BezierPath[]): BezierPath[][] {
  const components: BezierPath[][] = [];
  for (const path of paths) {
    if (path.operation || !components.length) components.push([]);
    components[components.length - 1].push(path);
  }
  return components;
}

const startsFull = (paths: BezierPath[]): boolean => !paths.length || paths[0].operation === 'subtract';

/** A layer's vector mask, or a shape's path, if it is enabled. */
export function vectorMaskOf({ vectorMask }: LayerRecord): VectorMask | undefined {
  if (!vectorMask || vectorMask.disable) return undefined;
  const { paths, fillStartsWithAllPixels = false, invert: inverted = false } = vectorMask;
  const outside = paths.length
    ? startsFull(paths) && !paths.some(({ operation }) => operation === 'intersect')
    : fillStartsWithAllPixels;
  return { paths, inverted, revealsOutside: outside !== inverted };
}

function toPath2D(paths: BezierPath[]): Path2D {
  const result = new Path2D();
  for (const { knots, open } of paths.filter((path) => path.knots.length)) {
    result.moveTo(knots[0].points[2], knots[0].points[3]);
    for (let i = 1; i < knots.length + (open ? 0 : 1); i++) {
      const [from, to] = [knots[i - 1].points, knots[i % knots.length].points];
      result.bezierCurveTo(from[4], from[5], to[0], to[1], to[2], to[3]);
    }
    if (!open) result.closePath();
  }
  return result;
}

const OUTLINE_OPERATIONS: Record<BooleanOperation, PathOp> = {
  combine: PathOp.Union,
  subtract: PathOp.Difference,
  intersect: PathOp.Intersect,
  exclude: PathOp.Xor,
};

/** The line that a stroke follows: round the components once they are combined. */
export function outlinePath(paths: BezierPath[]): Path2D {
  if (paths.some(({ open }) => open)) return toPath2D(paths);
  const [first, ...rest] = componentsOf(paths).map((component) => {
    const path = toPath2D(component);
    path.setFillType(component[0].fillRule === 'non-zero' ? FillType.Winding : FillType.EvenOdd);
    return { path, operation: OUTLINE_OPERATIONS[operationOf(component[0])] };
  });
  return rest.reduce((outline, { path, operation }) => outline.op(path, operation), first.path);
}

/** Of the curves themselves, not their handles. */
export function pathBounds(paths: BezierPath[]): Rect {
  if (!paths.length) return NOWHERE;
  // Coordinates are stored as fractions of the canvas, so whole numbers come back a hair off.
  const [left, top, right, bottom] = toPath2D(paths)
    .computeTightBounds()
    .map((value) => Math.round(value * 1000) / 1000 + 0);
  return { left, top, right, bottom };
}

/** The coverage of what `draw` paints, in document coordinates, over `rect`. */
export function rasterise(rect: Rect, draw: (context: SKRSContext2D) => void): Uint8Array {
  if (isEmpty(rect)) return new Uint8Array();
  const [width, height] = [widthOf(rect), heightOf(rect)];
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.translate(-rect.left, -rect.top);
  draw(context);
  const rgba = canvas.data();
  const coverage = new Uint8Array(width * height);
  for (let i = 0; i < coverage.length; i++) coverage[i] = rgba[4 * i + 3];
  return coverage;
}

export function fillCoverage({ paths, inverted, revealsOutside }: VectorMask, rect: Rect): Uint8Array {
  const coverage = new Uint8Array(widthOf(rect) * heightOf(rect));
  if (!paths.length) return coverage.fill(revealsOutside ? 255 : 0);
  if (startsFull(paths) || paths[0].operation === 'intersect') coverage.fill(255);
  for (const component of componentsOf(paths)) {
    const rule = component[0].fillRule === 'non-zero' ? 'nonzero' : 'evenodd';
    const own = rasterise(rect, (context) => context.fill(toPath2D(component), rule));
    const operate = OPERATIONS[operationOf(component[0])];
    for (let i = 0; i < own.length; i++) coverage[i] = operate(coverage[i], own[i]) + 0.5;
  }
  return inverted ? inverse(coverage) : coverage;
}
