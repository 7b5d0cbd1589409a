import type { EffectContour, Layer as LayerRecord, VectorContent } from 'ag-psd';
import { msg, type Message } from '../../core/i18n/message';
import type { Problem } from '../../core/problem';
import type { Document, Layer } from '../document';
import { unsupported } from '../unsupported-feature';

import { effectsOf, type Effect, type EffectKind } from './effects';
import { GRADIENT_STYLES } from './gradient';
import { hasFill, hasSoftPath, isCached, isFilled, vectorStrokeOf } from './shape';
import { unitsOf } from './stack';

const SOFT = ['dropShadow', 'innerShadow', 'outerGlow', 'innerGlow'] as const;
const GLOWS = ['outerGlow', 'innerGlow'] as const;

function someEffect<Kind extends EffectKind>(
  kinds: readonly Kind[],
  test: (effect: Effect<Kind>) => unknown = () => true,
) {
  return ({ record }: Layer): boolean => kinds.some((kind) => effectsOf(record, kind).some(test));
}

const isCurved = (contour?: EffectContour): boolean => Boolean(contour?.curve.some(({ x, y }) => x !== y));

function hasBlendIf({ blendingRanges }: LayerRecord): boolean {
  if (!blendingRanges) return false;
  const { compositeGrayBlendSource, compositeGraphBlendDestinationRange, ranges } = blendingRanges;
  return [compositeGrayBlendSource, compositeGraphBlendDestinationRange]
    .concat(ranges.flatMap(({ sourceRange, destRange }) => [sourceRange, destRange]))
    .some(([, black, white]) => black > 0 || white < 255);
}

/** The fill and stroke of a shape that is drawn from its description, not from Photoshop's pixels. */
function redrawnContents(layer: Layer): (VectorContent | undefined)[] {
  const { record } = layer;
  if (!isFilled(layer) || (!layer.drawn && isCached(record))) return [];
  return [hasFill(record) ? record.vectorFill : undefined, vectorStrokeOf(record)?.content];
}

const redraws = (type: VectorContent['type']) => (layer: Layer) =>
  redrawnContents(layer).some((content) => content?.type === type);

/** Each feature that is not drawn exactly, with the signs of it on a layer. */
const FEATURES: [Message, ...((layer: Layer) => unknown)[]][] = [
  [msg('an adjustment'), ({ record }) => record.adjustment],
  [msg('Bevel & Emboss'), someEffect(['bevel'])],
  [msg('Satin'), someEffect(['satin'])],
  [
    msg('a pattern'),
    someEffect(['patternOverlay']),
    someEffect(['stroke'], ({ fillType }) => fillType === 'pattern'),
    redraws('pattern'),
  ],
  [
    msg('a noise or Shape Burst gradient'),
    someEffect(['gradientOverlay'], ({ gradient }) => gradient?.type === 'noise'),
    someEffect(
      ['stroke'],
      ({ fillType, gradient }) =>
        fillType === 'gradient' && (gradient?.type === 'noise' || !((gradient?.style ?? 'linear') in GRADIENT_STYLES)),
    ),
    redraws('noise'),
  ],
  [msg('a gradient or precise glow'), someEffect(GLOWS, ({ color, technique }) => !color || technique === 'precise')],
  [msg('an effect with a contour'), someEffect(SOFT, ({ contour }) => isCurved(contour))],
  [msg('an effect with noise'), someEffect(SOFT, (effect) => 'noise' in effect && effect.noise)],
  [
    msg('the Dissolve blend mode'),
    ({ record }) => record.blendMode === 'dissolve',
    someEffect([...SOFT, 'solidFill', 'gradientOverlay', 'stroke'], ({ blendMode }) => blendMode === 'dissolve'),
  ],
  [msg('a stroke on a feathered or faint path'), ({ record }) => vectorStrokeOf(record) && hasSoftPath(record)],
  [msg('Blend If'), ({ record }) => hasBlendIf(record)],
  [
    msg('Knockout or another advanced blending option'),
    ({ record }) => record.knockout,
    ({ record }) => record.channelBlendingRestrictions?.length,
    ({ record }) => record.transparencyShapesLayer === false,
  ],
];

const DOCUMENT_FEATURES: [Message, (document: Document) => unknown][] = [
  [msg('duotone inks'), ({ mode }) => mode === 'duotone'],
  [msg('32 bits a channel'), ({ record }) => record.bitsPerChannel === 32],
  [
    msg('spot colours'),
    ({ record }) => record.imageResources?.alphaChannelDisplayInfo?.some(({ kind }) => kind === 'spot'),
  ],
];

function layersIn(layers: Layer[], includeHidden: boolean): Layer[] {
  const shows = ({ record }: Layer): boolean => record.opacity !== 0;
  const listed = includeHidden
    ? layers
    : unitsOf(layers).flatMap(({ base, clipped }) => (shows(base) ? [base, ...clipped.filter(shows)] : []));
  return listed.flatMap((layer) => [...layersIn(layer.children, includeHidden), layer]);
}

/** A warning for each feature that shows in the document and is not drawn exactly. It decodes no pixels. */
export function drawingProblems(document: Document, { includeHidden = false } = {}): Problem[] {
  const ofDocument = DOCUMENT_FEATURES.filter(([, test]) => test(document)).map(([feature]) => unsupported(feature));
  const ofLayers = layersIn(document.layers, includeHidden)
    .reverse()
    .flatMap((layer) =>
      FEATURES.filter(([, ...signs]) => signs.some((sign) => sign(layer))).map(([feature]) =>
        unsupported(feature, { layer: layer.name }),
      ),
    );
  return [...ofDocument, ...ofLayers];
}
