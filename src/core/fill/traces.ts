import { CLIPPED_NAMES } from '../change/picture';
import { groupBy } from '../basics/collections';
import type { Edit } from '../edit';
import { mapQuad, shift, sizeOf, type Point } from '../geometry';
import { runsOf } from '../layout/line-styles';
import type { Move } from '../layout/move';
import { shownBounds, type Outline, type OutlineLayer } from '../outline';
import type { Spot } from '../tags/spots';
import type { Facts, Memory, Trace } from './memory';

type Traces = Memory['traces'];

const NO_EFFECTS = { strokes: [], dropShadows: [], innerShadows: [], overlays: [] };

export const keyOf = ({ within, layer }: Spot): string =>
  [...within.map((outer) => outer.layer.id), layer.id].join('/');

/** The facts that each kind of edit may change. */
const CHANGED_BY: Partial<Record<Edit['kind'], (layer: OutlineLayer) => Partial<Facts>>> = {
  opacity: ({ opacity = 1 }) => ({ opacity }),
  colour: ({ colour }) => ({ colour }),
  effects: ({ effects = NO_EFFECTS }) => ({ effects }),
  corners: ({ kind, path, bounds, mask = bounds }) => ({
    corners: { rect: kind === 'shape' ? bounds : mask, radii: Array.isArray(path) ? path : undefined },
  }),
  text: ({ text }) => ({
    text: text && { content: text.content, box: text.box, origin: text.origin, runs: text.runs },
  }),
  image: ({ bounds, smart }) => ({
    placeholder: {
      bounds,
      smart: smart && { corners: smart.corners, size: smart.size, warped: smart.warped, contents: smart.contents },
    },
  }),
};

function factsOf(layer: OutlineLayer, kinds: Edit['kind'][] = []): Facts {
  const always: Facts = { visible: layer.visible, bounds: layer.kind === 'group' ? shownBounds(layer) : layer.bounds };
  return kinds.reduce((facts, kind) => ({ ...facts, ...CHANGED_BY[kind]?.(layer) }), always);
}

/** How far the user has moved the layer since it was filled. Undefined when it was resized. */
export function driftOf(layer: OutlineLayer, { after }: Trace): Point | undefined {
  if (layer.text && after.text)
    return { x: layer.text.origin.x - after.text.origin.x, y: layer.text.origin.y - after.text.origin.y };
  const { bounds } = factsOf(layer);
  const [now, then] = [sizeOf(bounds), sizeOf(after.bounds)];
  const resized = Math.abs(now.width - then.width) > 1 || Math.abs(now.height - then.height) > 1;
  return resized ? undefined : { x: bounds.left - after.bounds.left, y: bounds.top - after.bounds.top };
}

/** A replaced picture is gone for good, so what is kept of it is where it was. */
export function placeholderTrace(layer: OutlineLayer, placeholder: Facts['placeholder'], by: Point): Trace | undefined {
  if (!placeholder) return undefined;
  const { bounds, smart } = placeholder;
  const corners = smart && mapQuad(smart.corners, ({ x, y }) => ({ x: x + by.x, y: y + by.y }));
  const moved = { bounds: shift(bounds, by.x, by.y), smart: smart && corners && { ...smart, corners } };
  return { before: { ...factsOf(layer), placeholder: moved }, after: factsOf(layer) };
}

/** The outline with each replaced picture as its placeholder was. */
export function withPlaceholders(outline: Outline, traces: Traces, prefix = ''): Outline {
  const restored = (layer: OutlineLayer): OutlineLayer => {
    const placeholder = traces[`${prefix}${layer.id}`]?.before.placeholder;
    const inside = layer.smart?.inside && withPlaceholders(layer.smart.inside, traces, `${prefix}${layer.id}/`);
    const smart = layer.smart && { ...layer.smart, inside };
    const own = placeholder && {
      bounds: placeholder.bounds,
      smart: smart && placeholder.smart && { ...smart, ...placeholder.smart },
    };
    return { ...layer, smart, ...own, children: layer.children.map(restored) };
  };
  return { ...outline, layers: outline.layers.map(restored) };
}

/** Compares a document before and after a fill. Photoshop gives some layers new ids, so they are paired by place. */
export class Tracer {
  readonly traces: Traces = {};
  /** The ids in the document itself, from before to after. */
  readonly ids = new Map<number, number>();
  /** Every layer that was paired, by its key before. */
  readonly keys = new Map<string, string>();

  constructor(
    private readonly earlier: Traces,
    private readonly moves: Move[],
  ) {}

  compare(before: OutlineLayer[], after: OutlineLayer[], edits: Edit[], prefixes: [string, string] = ['', '']): void {
    const byLayer = groupBy(edits, ({ layerId }) => layerId);
    const moved = new Set(prefixes[0] ? [] : this.moves.map(({ layerId }) => layerId));
    const walk = (olds: OutlineLayer[], news: OutlineLayer[]): void => {
      const known = new Set(olds.map(({ id }) => id));
      let added: number[] = [];
      let at = 0;
      for (const layer of news) {
        if (!known.has(layer.id) && Object.values(CLIPPED_NAMES).includes(layer.name)) {
          added.push(layer.id);
          continue;
        }
        const old: OutlineLayer | undefined = olds[at++];
        if (!old) return;
        this.pair(old, layer, { edits: byLayer.get(old.id) ?? [], added, moved: moved.has(old.id) }, prefixes);
        added = [];
        walk(old.children, layer.children);
      }
    };
    walk(before, after);
  }

  private pair(
    old: OutlineLayer,
    layer: OutlineLayer,
    { edits, added, moved }: { edits: Edit[]; added: number[]; moved: boolean },
    prefixes: [string, string],
  ): void {
    const [oldKey, key] = [`${prefixes[0]}${old.id}`, `${prefixes[1]}${layer.id}`];
    if (!prefixes[0]) this.ids.set(old.id, layer.id);
    this.keys.set(oldKey, key);
    const [inside, insideNow] = [old.smart?.inside, layer.smart?.inside];
    const inner = edits.flatMap((edit) => (edit.kind === 'contents' ? edit.edits : []));
    if (inside && insideNow) this.compare(inside.layers, insideNow.layers, inner, [`${oldKey}/`, `${key}/`]);
    if (!edits.length && !moved) return;

    const kinds = edits.map(({ kind }) => kind);
    const text = edits.find((edit) => edit.kind === 'text');
    this.traces[key] = {
      before: { placeholder: this.earlier[oldKey]?.before.placeholder, ...factsOf(old, kinds) },
      after: { ...factsOf(layer, kinds), placeholder: undefined },
      runs: text && runsOf(text, old.text?.content ?? '').map(({ length, like }) => ({ length, like })),
      blurred: kinds.includes('blur') || undefined,
      added: added.length ? added : undefined,
    };
  }
}
