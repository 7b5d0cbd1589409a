import { rectOf, sizeOf } from '../../../src/core/geometry';
import type { ColourMode } from '../../../src/core/outline';
import { boundsOf, type Included } from '../model/drawing';
import type { OpenDocument } from '../model/open-document';
import {
  backgroundOf,
  groupsOf,
  isGroup,
  layersOf,
  linkedTo,
  listed,
  xmpOf,
  type Layer,
  type State,
} from '../model/state';
import type { Session } from '../session';
import { BLEND_MODES, describeColour } from './colours';
import { describeEffects, hasEffects } from './effects';
import { describePlacement, describeSmartObject } from './smart-object';
import { indexed, locksOf } from './targets';
import { describeText } from './text-read';
import { enumerated, inPoints, keyOf, mapSides, pixels, unit, type Descriptor } from './values';

/** Each gives undefined where the object has no such property. */
export type Properties = Record<string, () => unknown>;

const MODES: Record<ColourMode, string> = {
  rgb: 'RGBColor',
  cmyk: 'CMYKColorEnum',
  gray: 'grayScale',
  lab: 'labColor',
  duotone: 'duotone',
  indexed: 'indexedColor',
  bitmap: 'bitmap',
  multichannel: 'multichannel',
};

const FILLS = {
  color: { kind: 11, name: 'solidColorLayer' },
  solid: { kind: 9, name: 'gradientLayer' },
  noise: { kind: 9, name: 'gradientLayer' },
  pattern: { kind: 10, name: 'patternLayer' },
};

const KINDS: Partial<Record<Layer['kind'], number>> = { pixel: 1, text: 3, shape: 4, smart: 5, group: 7, artboard: 7 };
const [ADJUSTMENT, VIDEO, BACKGROUND, GROUP_END] = [2, 6, 12, 13];

export function documentProperties(document: OpenDocument, session: Session): Properties {
  const { state, path, allSelected } = document;
  const { selection } = state;
  return {
    documentID: () => document.id,
    title: () => document.title,
    width: () => inPoints(state.width, state),
    height: () => inPoints(state.height, state),
    resolution: () => unit('densityUnit', state.resolution),
    depth: () => state.depth,
    mode: () => enumerated('colorSpace', MODES[state.mode]),
    profile: () => state.profileName,
    fileReference: () => path && { _path: session.disk.nativePath(path), _kind: 'local' },
    isDirty: () => document.steps !== document.savedAt,
    itemIndex: () => session.documents.indexOf(document) + 1,
    count: () => session.documents.length,
    hasBackgroundLayer: () => Boolean(backgroundOf(state)),
    numberOfLayers: () => indexed(state).length - 1,
    targetLayersIDs: () => allSelected.map((_id) => ({ _ref: 'layer', _id })),
    selection: () => selection && { _obj: 'rectangle', ...mapSides((side) => pixels(selection[side])) },
    XMPMetadataAsUTF8: () => xmpOf(state) ?? '',
  };
}

export function layerProperties(layer: Layer, state: State, session: Session): Properties {
  const { unsure } = session;
  const { record, mask } = layer;
  const { vectorMask, vectorFill, placedLayer, text, effects, artboard } = record;
  const endOf = (): Layer | undefined => layersOf(state.layers).find(({ endId }) => endId === layer.id);
  const kind = (): number => {
    if (layer.background && unsure.backgroundIsKind12) return BACKGROUND;
    if (endOf()) return GROUP_END;
    return KINDS[layer.kind] ?? (vectorFill ? FILLS[vectorFill.type].kind : record.adjustment ? ADJUSTMENT : VIDEO);
  };
  const bounds = (included: Included) => async (): Promise<Descriptor> => {
    const whole = layer.kind === 'group' && unsure.groupBoundsAreCanvas;
    const rect = whole ? rectOf(state) : await boundsOf(layer, state, included);
    const { width, height } = sizeOf(rect);
    return {
      _obj: 'rectangle',
      ...mapSides((side) => pixels(rect[side])),
      width: pixels(width),
      height: pixels(height),
    };
  };
  const vectorFlag = (off?: boolean) => () => (vectorMask && !unsure.vectorMaskFlagsMissing ? !off : undefined);
  return {
    layerID: () => layer.id,
    name: () => layer.name,
    itemIndex: () => listed(state.layers).findIndex(({ id }) => id === layer.id) + 1,
    count: () => indexed(state).length - 1,
    parentLayerID: () => (endOf() ?? groupsOf(state, layer)[0])?.id ?? -1,
    layerKind: kind,
    layerSection: () =>
      enumerated('layerSectionType', `layerSection${isGroup(layer) ? 'Start' : endOf() ? 'End' : 'Content'}`),
    background: () => Boolean(layer.background),
    visible: () => !record.hidden,
    opacity: () => Math.round(255 * (record.opacity ?? 1)),
    fillOpacity: () => Math.round(255 * (record.fillOpacity ?? 1)),
    mode: () => enumerated('blendMode', keyOf(BLEND_MODES, record.blendMode)),
    group: () => Boolean(record.clipping),
    layerLocking: () => ({
      _obj: 'layerLocking',
      ...locksOf([layer, ...(unsure.childShowsGroupLock ? groupsOf(state, layer) : [])]),
      ...(layer.background && { protectPosition: true, protectTransparency: true }),
    }),
    linkedLayerIDs: () => (linkedTo(state, layer).length ? linkedTo(state, layer).map(({ id }) => id) : undefined),
    hasUserMask: () => Boolean(mask),
    userMaskEnabled: () => mask?.enabled,
    userMaskLinked: () => mask?.linked,
    userMaskDensity: () => Math.round(255 * (mask?.density ?? 1)),
    userMaskFeather: () => mask?.feather ?? 0,
    hasVectorMask: () => Boolean(vectorMask),
    vectorMaskEnabled: vectorFlag(vectorMask?.disable),
    vectorMaskLinked: vectorFlag(vectorMask?.notLink),
    vectorMaskEmpty: () => !vectorMask?.paths.length,
    vectorMaskDensity: () => Math.round(255 * (record.mask?.vectorMaskDensity ?? 1)),
    vectorMaskFeather: () => record.mask?.vectorMaskFeather ?? 0,
    globalAngle: () => state.record.imageResources?.globalAngle ?? 120,
    layerFXVisible: () => !effects?.disabled,
    layerEffects: () => (effects && hasEffects(effects) ? describeEffects(effects, state, session) : undefined),
    adjustment: () =>
      vectorFill && [
        {
          _obj: FILLS[vectorFill.type].name,
          color: vectorFill.type === 'color' ? describeColour(vectorFill.color, state, unsure) : undefined,
        },
      ],
    AGMStrokeStyleInfo: () => {
      const stroke = record.vectorStroke;
      const side = { inside: 'Inside', center: 'Center', outside: 'Outside' }[stroke?.lineAlignment ?? 'center'];
      return (
        stroke && {
          _obj: 'strokeStyle',
          strokeEnabled: Boolean(stroke.strokeEnabled),
          strokeStyleLineWidth: {
            _unit: stroke.lineWidth?.units === 'Points' ? 'pointsUnit' : 'pixelsUnit',
            _value: stroke.lineWidth?.value ?? 0,
          },
          strokeStyleLineAlignment: enumerated('strokeStyleLineAlignment', `strokeStyleAlign${side}`),
          strokeStyleOpacity: { _unit: 'percentUnit', _value: 100 * (stroke.opacity ?? 1) },
        }
      );
    },
    fillEnabled: () => Boolean(vectorFill) && record.vectorStroke?.fillEnabled !== false,
    artboardEnabled: () => Boolean(artboard),
    artboard: () => ({
      _obj: 'artboard',
      artboardRect: { _obj: 'classFloatRect', ...mapSides((side) => artboard?.rect[side] ?? 0) },
    }),
    bounds: bounds({ masks: true, effects: true }),
    boundsNoEffects: bounds({ masks: true, effects: false }),
    boundsNoMask: bounds({ masks: false, effects: unsure.unmaskedBoundsHaveEffects }),
    smartObject: () => placedLayer && describeSmartObject(layer, placedLayer, state, session),
    smartObjectMore: () => placedLayer && describePlacement(placedLayer, session),
    textKey: () => text && describeText(text, state, session),
  };
}
