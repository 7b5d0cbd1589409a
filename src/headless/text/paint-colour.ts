import { createCanvas, type CanvasGradient, type SKRSContext2D } from '@napi-rs/canvas';
import type { Color, ColorLine } from 'harfbuzzjs';
import { sizeOf } from '../../core/geometry';
import type { PaintStep } from '../fonts/colour-glyph';
import type { Typeface } from '../fonts/typeface';

type Gradient = Extract<PaintStep, { line: ColorLine }>;

/** In the order of HarfBuzz's composite modes. */
const MERGES = [
  'clear',
  'copy',
  'destination',
  'source-over',
  'destination-over',
  'source-in',
  'destination-in',
  'source-out',
  'destination-out',
  'source-atop',
  'destination-atop',
  'xor',
  'lighter',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'hard-light',
  'soft-light',
  'difference',
  'exclusion',
  'multiply',
  'hue',
  'saturation',
  'color',
  'luminosity',
] as const;
const [PAD, REFLECT] = [0, 2];
/** A canvas only pads a gradient, so one that repeats is written out this many times each way. */
const REPEATS = 8;
/** In font units: beyond any glyph. */
const FAR = 1e5;

function cssOf(colour: Color | undefined, opacity: number, text: number[]): string {
  return `rgba(${(colour ? [colour.red, colour.green, colour.blue] : text).join()},${opacity})`;
}

function stopsOf({ colorStops, extend }: ColorLine, text: number[]): { offset: number; css: string }[] {
  const stops = colorStops
    .map(({ offset, color, isForeground }) => ({
      offset,
      css: cssOf(isForeground ? undefined : color, color.alpha / 255, text),
    }))
    .sort((a, b) => a.offset - b.offset);
  if (Number(extend) === PAD || stops.length < 2) return stops;
  const [first, last] = [stops[0].offset, stops[stops.length - 1].offset];
  const mirrored = stops.map(({ offset, css }) => ({ offset: first + last - offset, css })).reverse();
  return Array.from({ length: 2 * REPEATS + 1 }, (_, index) => index - REPEATS).flatMap((turn) =>
    (extend === REFLECT && turn % 2 ? mirrored : stops).map(({ offset, css }) => ({
      offset: offset + turn * (last - first),
      css,
    })),
  );
}

/** A canvas gradient, and where on it each offset of the colour line falls. */
type Geometry = (
  context: SKRSContext2D,
  numbers: number[],
  from: number,
  to: number,
) => [CanvasGradient, (offset: number) => number];

const between = (from: number, to: number) => (offset: number) => (offset - from) / (to - from);

const GEOMETRIES: Record<Gradient['kind'], Geometry> = {
  linear(context, [x0, y0, x1, y1, x2, y2], from, to) {
    // Lines of one colour run parallel to the way from the first point to the third.
    const [nx, ny] = [y2 - y0, x0 - x2];
    const share = ((x1 - x0) * nx + (y1 - y0) * ny) / (nx * nx + ny * ny || 1);
    const [dx, dy] = [nx * share, ny * share];
    return [
      context.createLinearGradient(x0 + dx * from, y0 + dy * from, x0 + dx * to, y0 + dy * to),
      between(from, to),
    ];
  },
  radial(context, [x0, y0, r0, x1, y1, r1], first, last) {
    const vanishes = r0 / (r0 - r1);
    const [from, to] = [r1 > r0 ? Math.max(first, vanishes) : first, r1 < r0 ? Math.min(last, vanishes) : last];
    const circle = (t: number): [number, number, number] => [
      x0 + (x1 - x0) * t,
      y0 + (y1 - y0) * t,
      Math.max(0, r0 + (r1 - r0) * t),
    ];
    return [context.createRadialGradient(...circle(from), ...circle(to)), between(from, to)];
  },
  sweep: (context, [x, y, start, end]) => [
    context.createConicGradient(0, x, y),
    (offset) => (start + (end - start) * offset) / (2 * Math.PI),
  ],
};

function gradientOf(context: SKRSContext2D, { kind, line, geometry }: Gradient, text: number[]): CanvasGradient {
  const stops = stopsOf(line, text);
  const offsets = stops.map(({ offset }) => offset);
  const [gradient, place] = GEOMETRIES[kind](context, geometry, Math.min(0, ...offsets), Math.max(1, ...offsets));
  for (const { offset, css } of stops) gradient.addColorStop(Math.min(1, Math.max(0, place(offset) || 0)), css);
  return gradient;
}

/** Paints a COLR glyph on a context that is set to the font's units. `text` is the text's own colour, as RGB. */
export function paintSteps(base: SKRSContext2D, steps: PaintStep[], typeface: Typeface, text: number[]): void {
  const below: SKRSContext2D[] = [];
  let context = base;
  for (const step of steps) {
    if (step.kind === 'transform' || step.kind === 'clip-glyph' || step.kind === 'clip-rect') context.save();
    switch (step.kind) {
      case 'transform':
        context.transform(...step.matrix);
        break;
      case 'clip-glyph':
        context.clip(typeface.outline(step.id));
        break;
      case 'clip-rect': {
        const { width, height } = sizeOf(step.rect);
        context.beginPath();
        context.rect(step.rect.left, step.rect.top, width, height);
        context.clip();
        break;
      }
      case 'pop':
        context.restore();
        break;
      case 'group': {
        const transform = context.getTransform();
        below.push(context);
        context = createCanvas(base.canvas.width, base.canvas.height).getContext('2d');
        context.setTransform(transform);
        break;
      }
      case 'merge': {
        const { canvas } = context;
        context = below.pop() ?? base;
        merge(context, canvas, MERGES[step.mode]);
        break;
      }
      default:
        context.fillStyle =
          step.kind === 'solid' ? cssOf(step.colour, step.opacity, text) : gradientOf(context, step, text);
        context.fillRect(-FAR, -FAR, 2 * FAR, 2 * FAR);
    }
  }
}

function merge(context: SKRSContext2D, group: SKRSContext2D['canvas'], mode: (typeof MERGES)[number]): void {
  if (mode === 'destination') return;
  context.save();
  context.resetTransform();
  if (mode === 'clear') context.clearRect(0, 0, group.width, group.height);
  else {
    context.globalCompositeOperation = mode;
    context.drawImage(group, 0, 0);
  }
  context.restore();
}
