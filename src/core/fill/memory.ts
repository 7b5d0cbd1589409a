import * as v from 'valibot';
import { msg } from '../i18n/message';
import { failure } from '../problem';

/** Raised only when a stored value changes its meaning; `parseMemory` must then migrate each older version. */
const MEMORY_VERSION = 1;

const number = v.number();
const point = v.object({ x: number, y: number });
const size = v.object({ width: number, height: number });
const rect = v.object({ left: number, top: number, right: number, bottom: number });
const rgb = v.strictTuple([number, number, number]);
const tint = { colour: rgb, opacity: number };
const shadows = v.array(v.object({ ...tint, angle: number, distance: number, size: number, spread: number }));

const look = v.object({
  font: v.string(),
  size: number,
  colour: rgb,
  leading: v.union([number, v.literal('auto')]),
  tracking: number,
  width: number,
  caps: v.picklist(['none', 'all', 'small']),
  fauxBold: v.boolean(),
  fauxItalic: v.boolean(),
  underline: v.boolean(),
  strikethrough: v.boolean(),
});

/** Of one layer: those that the fill's edits could change. */
const facts = v.object({
  visible: v.boolean(),
  bounds: rect,
  opacity: v.optional(number),
  colour: v.optional(rgb),
  effects: v.optional(
    v.object({
      strokes: v.array(v.object({ ...tint, size: number })),
      dropShadows: shadows,
      innerShadows: shadows,
      overlays: v.array(v.object(tint)),
    }),
  ),
  corners: v.optional(v.object({ rect, radii: v.optional(v.strictTuple([number, number, number, number])) })),
  text: v.optional(
    v.object({
      content: v.string(),
      box: v.optional(size),
      origin: point,
      runs: v.array(v.object({ length: number, look, align: v.picklist(['left', 'center', 'right', 'justify']) })),
    }),
  ),
  placeholder: v.optional(
    v.object({
      bounds: rect,
      smart: v.optional(
        v.object({
          corners: v.strictTuple([point, point, point, point]),
          size,
          warped: v.boolean(),
          contents: v.optional(v.string()),
        }),
      ),
    }),
  ),
});

const trace = v.object({
  before: facts,
  after: facts,
  /** Where in the text before each run of the text after came from. */
  runs: v.optional(v.array(v.object({ length: number, like: number }))),
  blurred: v.optional(v.boolean()),
  /** The layers that were clipped to it. */
  added: v.optional(v.array(number)),
});

const pass = v.object({
  /** As a job file holds it, with full paths. */
  job: v.unknown(),
  /** The ids of the chosen layers or artboard. Absent for the whole document. */
  layers: v.optional(v.array(number)),
  column: v.optional(v.string()),
  shuffle: v.boolean(),
});

const record = v.object({
  /** The document's folder, so that data that has moved with it is found. */
  folder: v.optional(v.string()),
  /** The highest layer id when it was last filled. Layers above it are new. */
  lastId: v.optional(number),
  /** The fills that a sync repeats, in order. */
  passes: v.array(pass),
  /** By layer id; inside a smart object, by the ids that lead there, joined with `/`. */
  traces: v.record(v.string(), trace),
  moves: v.array(v.object({ layerId: number, origin: point, scale: point, angle: number, offset: point })),
  /** By the id of a repeating group. */
  spacings: v.record(
    v.string(),
    v.object({ seen: number, step: point, line: v.optional(v.object({ length: number, step: point })) }),
  ),
});

/** What tells whether the user has undone a fill, and what then holds instead. */
const step = v.object({
  /** By the id of each layer that it changed: a digest from before and one from after, empty where it was not there. */
  marks: v.record(v.string(), v.strictTuple([v.string(), v.string()])),
  /** By the id of each layer that it showed or hid: whether that showed before. */
  eyes: v.record(v.string(), v.boolean()),
  earlier: record,
});

const memory = v.object({
  version: v.literal(MEMORY_VERSION),
  ...record.entries,
  /** The last few fills in Photoshop, the latest first. */
  steps: v.optional(v.array(step)),
});

export type Step = v.InferOutput<typeof step>;
export type Facts = v.InferOutput<typeof facts>;
/** What a fill did to one layer. */
export type Trace = v.InferOutput<typeof trace>;
export type FillPass = v.InferOutput<typeof pass>;
/** What a document keeps of its fills, so that the next one can start from the design and not from the last data. */
export type Memory = v.InferOutput<typeof memory>;

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function parseMemory(text: string | undefined): Memory {
  if (text === undefined) return { version: MEMORY_VERSION, passes: [], traces: {}, moves: [], spacings: {} };
  const result = v.safeParse(memory, parsedJson(text));
  if (result.success) return result.output;
  const message = msg(
    'The document’s record of its last fill is damaged or from a newer Rowpress. Update Rowpress, or fill the original template.',
  );
  throw failure('fill-memory-unreadable', message);
}
