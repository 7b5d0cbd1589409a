import { msg } from '../../core/i18n/message';
import type { Problem } from '../../core/problem';
import { ADJUSTMENT_SUPPORT, MEASURED_BY_OTHERS } from '../adjust/support';
import { hasSpots, type Document, type Layer } from '../document';
import { effectsReach } from '../effects/passes';
import { EFFECT_SUPPORT } from '../effects/support';
import { supportProblems, type Support } from '../support';
import { hasBlendIf } from './blend-if';
import { isShapeless, meetsBackdrop, unitsOf } from './units';

interface Stacked {
  layer: Layer;
  /** Whether layers are clipped to it. */
  isBase: boolean;
  document: Document;
}

export const BLENDING_SUPPORT: Support<Stacked>[] = [
  { level: 'exact', feature: 'Blend modes, opacity and fill opacity' },
  { level: 'exact', feature: 'Groups, passing through or isolated, clipping masks and artboards' },
  { level: 'exact', feature: 'Layer masks and vector masks, with density' },
  { level: 'exact', feature: 'Shallow knockout' },
  {
    level: 'close',
    feature: 'The edges of text',
    how: 'Blended at gamma 1.45, Photoshop’s default. A file does not record another setting.',
  },
  { level: 'close', feature: 'Mask feather', how: 'A few levels off across the soft edge.' },
  { level: 'close', feature: 'Blend If, deep knockout and channel restrictions', how: MEASURED_BY_OTHERS },
  {
    level: 'unsupported',
    feature: msg('the Dissolve blend mode'),
    isIn: ({ layer }) => layer.record.blendMode === 'dissolve',
  },
  {
    level: 'unsupported',
    feature: msg('fill opacity on a group whose blend modes pass through'),
    isIn: ({ layer }) => {
      const { fillOpacity = 1, ...record } = layer.record;
      return fillOpacity > 0 && fillOpacity < 1 && meetsBackdrop({ ...layer, record }, true);
    },
  },
  {
    level: 'unsupported',
    feature: msg('Blend If on CMYK inks'),
    isIn: ({ layer, document }) => document.space.mode === 'cmyk' && hasBlendIf(layer.record),
  },
  {
    level: 'unsupported',
    feature: msg('Knockout on an adjustment or on the base of a clipping mask'),
    isIn: ({ layer: { record }, isBase }) => record.knockout && (isBase || record.adjustment),
  },
  {
    level: 'unsupported',
    feature: msg('effects or clipping with Transparency Shapes Layer off'),
    isIn: ({ layer, isBase }) => isShapeless(layer) && (isBase || effectsReach(layer.record) !== undefined),
  },
];

export const COLOUR_SUPPORT: Support<Document>[] = [
  { level: 'exact', feature: 'RGB, Grayscale, CMYK, Indexed and Bitmap templates, as PSD or PSB' },
  {
    level: 'close',
    feature: '16 bits a channel',
    how: 'Drawn and saved with 8, so a steep adjustment may show bands.',
  },
  { level: 'close', feature: 'Conversion between profiles', how: 'By Little CMS, a level or two from Adobe’s engine.' },
  { level: 'unsupported', feature: msg('duotone inks'), isIn: ({ mode }) => mode === 'duotone' },
  { level: 'unsupported', feature: msg('32 bits a channel'), isIn: ({ record }) => record.bitsPerChannel === 32 },
  {
    level: 'unsupported',
    feature: msg('spot colours'),
    isIn: hasSpots,
  },
];

function featureProblems(layer: Layer, document: Document): Problem[] {
  const format = { mode: document.space.mode, bitsPerChannel: document.record.bitsPerChannel };
  const [{ adjustment, effects, vectorFill, vectorStroke }, place] = [layer.record, { layer: layer.name }];
  return [
    ...(adjustment ? supportProblems(ADJUSTMENT_SUPPORT, { adjustment, ...format }, place) : []),
    ...(effects || vectorFill || vectorStroke ? supportProblems(EFFECT_SUPPORT, { document, ...layer }, place) : []),
  ];
}

function showing(layers: Layer[]): Layer[] {
  const shows = ({ record }: Layer): boolean => record.opacity !== 0;
  const listed: Layer[] = [];
  // A loop, because this may run over every layer for every row, and `flatMap` is slow.
  for (const { base, clipped } of unitsOf(layers)) if (shows(base)) listed.push(base, ...clipped.filter(shows));
  return listed;
}

/** In a layer and under it, if layers are clipped to it and if not. */
type Found = Record<'asBase' | 'otherwise', Problem[]>;
const NOTHING: Found = { asBase: [], otherwise: [] };

/** For the layers of one template and its edits. */
export type Findings = WeakMap<Layer, Found>;

/** A warning for each feature that shows in the document and is not drawn exactly, from the top. It decodes no pixels. */
export function drawingProblems(
  document: Document,
  { includeHidden = false, findings = new WeakMap() }: { includeHidden?: boolean; findings?: Findings } = {},
): Problem[] {
  const find = (layer: Layer): Found => {
    const always = featureProblems(layer, document);
    const inside = problemsIn(layer.children);
    const blending = (isBase: boolean): Problem[] =>
      supportProblems(BLENDING_SUPPORT, { layer, isBase, document }, { layer: layer.name });
    const all = (isBase: boolean): Problem[] => [...always, ...blending(isBase), ...inside];
    // Being a base only adds to them.
    const asBase = all(true);
    const found = asBase.length ? { asBase, otherwise: all(false) } : NOTHING;
    findings.set(layer, found);
    return found;
  };
  const foundIn = (layer: Layer): Found => findings.get(layer) ?? find(layer);
  const problemsIn = (layers: Layer[]): Problem[] => {
    if (layers.every((layer) => foundIn(layer) === NOTHING)) return [];
    const listed = includeHidden ? layers : showing(layers);
    const problems: Problem[] = [];
    for (let index = listed.length - 1; index >= 0; index--) {
      const isBase = !listed[index].record.clipping && listed.at(index + 1)?.record.clipping;
      problems.push(...foundIn(listed[index])[isBase ? 'asBase' : 'otherwise']);
    }
    return problems;
  };
  return [...supportProblems(COLOUR_SUPPORT, document), ...problemsIn(document.layers)];
}
