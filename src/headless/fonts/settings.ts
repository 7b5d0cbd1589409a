import type { LayerTextData, Psd } from 'ag-psd';
import { parseEngineData } from 'ag-psd/dist/engineData';
import { createReader } from 'ag-psd/dist/psdReader';

/** Type settings that Photoshop keeps only in the document's `Txt2` block, and not with the layer. */
export interface TypeSettings {
  /** OpenType features by tag. */
  features: Record<string, boolean>;
  opticalKerning: boolean;
  rightToLeft: boolean;
}

/** Keys are numbers in new files and names in old ones. */
type Key = [number, string];

const FEATURES: [Key, (value: unknown) => Record<string, boolean>][] = [
  [[14, 'FontOTPosition'], (value) => chosen(value, ['sups', 'subs', 'numr', 'dnom'])],
  [[20, 'ContextualLigatures'], (value) => ({ calt: value !== false })],
  [[23, 'Fractions'], (value) => switched(value, 'frac')],
  [[24, 'Ordinals'], (value) => switched(value, 'ordn')],
  [[25, 'Swash'], (value) => switched(value, 'swsh cswh')],
  [[26, 'Titling'], (value) => switched(value, 'titl')],
  [[28, 'StylisticAlternates'], (value) => switched(value, 'salt')],
  [[29, 'Ornaments'], (value) => switched(value, 'ornm')],
  [[30, 'FigureStyle'], (value) => chosen(value, ['tnum lnum', 'pnum onum', 'pnum lnum', 'tnum onum'])],
  [[31, 'ProportionalMetrics'], (value) => switched(value, 'palt')],
];
const OPTICAL = 2;

function switched(on: unknown, tags: string | undefined): Record<string, boolean> {
  return on && tags ? Object.fromEntries(tags.split(' ').map((tag) => [tag, true])) : {};
}

/** Choices count from 1. */
function chosen(choice: unknown, tags: string[]): Record<string, boolean> {
  return switched(choice, tags[Number(choice) - 1]);
}

function dig(tree: unknown, ...path: Key[]): unknown {
  return path.reduce((node, [number, name]) => {
    if (typeof node !== 'object' || node === null) return undefined;
    const entries = node as Record<string, unknown>;
    return entries[number] ?? entries[name];
  }, tree);
}

const listed = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function settingsOf(model: unknown): TypeSettings {
  const runs = listed(dig(model, [6, 'StyleRun'], [0, 'RunArray']));
  const styles = runs.map((run) => dig(run, [0, 'RunData'], [0, 'StyleSheet'], [6, 'Features']));
  const [paragraph] = listed(dig(model, [5, 'ParagraphRun'], [0, 'RunArray']));
  const direction = dig(paragraph, [0, 'RunData'], [0, 'ParagraphSheet'], [5, 'Features'], [33, 'ParagraphDirection']);
  return {
    features: Object.fromEntries(
      FEATURES.flatMap(([key, featuresOf]) => Object.entries(featuresOf(dig(styles[0], key)))),
    ),
    opticalKerning: styles.some((style) => dig(style, [11, 'AutoKern']) === OPTICAL),
    rightToLeft: direction === 1,
  };
}

/** The layers hold all that is essential, so a damaged block counts as none. */
function parse(base64: string): unknown {
  try {
    return parseEngineData(Buffer.from(base64, 'base64'), createReader(new ArrayBuffer(0)));
  } catch {
    return undefined;
  }
}

/** Finds a layer's settings, which are those of its first character. A layer that the block lacks gets the defaults. */
export function readTypeSettings({ engineData = '' }: Psd): (text: LayerTextData) => TypeSettings {
  const entries = listed(dig(parse(engineData), [1, 'DocumentObjects'], [1, 'TextObjects']))
    .map((object) => dig(object, [0, 'Model']))
    .map((model) => ({ content: String(dig(model, [0, 'Text'])).replaceAll('\r', '\n'), settings: settingsOf(model) }));
  return ({ index = 0, text }) => {
    const entry = entries.at(index);
    // Another program may have changed the layer and left the block as it was.
    return entry?.content === `${text}\n` ? entry.settings : settingsOf(undefined);
  };
}
