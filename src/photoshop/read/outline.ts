import { intersect, NOWHERE, rectOf, union } from '../../core/geometry';
import {
  listLayers,
  SHARE_INSIDE,
  type ColourMode,
  type LayerKind,
  type Outline,
  type OutlineLayer,
  type Rgb,
} from '../../core/outline';
import { inPixels, rectFrom, valueOf, type Choice, type Length } from '../descriptors';
import type { Player } from '../player';
import type { DocumentState, LayerInfo } from './layer-info';
import { boundsOfPath, boundsOfPixelMask, getPath, type PathInfo } from './masks';
import { fontsOf, isBox } from './text-style';
import { cornersOfSmart, isWarped } from './warp';

const KINDS: Record<number, LayerKind | undefined> = {
  1: 'pixel',
  3: 'text',
  4: 'shape',
  5: 'smart',
  7: 'group',
  11: 'fill',
  12: 'pixel',
};

const MODES: [RegExp, ColourMode][] = [
  [/rgb/i, 'rgb'],
  [/cmyk/i, 'cmyk'],
  [/gray/i, 'gray'],
  [/lab/i, 'lab'],
  [/tone/i, 'duotone'],
  [/indexed/i, 'indexed'],
  [/bitmap/i, 'bitmap'],
];

function kindOf(info: LayerInfo): LayerKind {
  if (info.background) return 'pixel';
  if (info.layerSection?._value === 'layerSectionStart')
    return info.artboardEnabled && info.artboard ? 'artboard' : 'group';
  return KINDS[info.layerKind] ?? 'other';
}

/** Only a swatch and the starter sheet show this, so colours of other modes are left out. */
function colourOf({ adjustment }: LayerInfo): Rgb | undefined {
  const { red, grain, blue, redFloat, greenFloat, blueFloat } = adjustment?.[0]?.color ?? {};
  const [r, g, b] = [
    red ?? 255 * (redFloat ?? NaN),
    grain ?? 255 * (greenFloat ?? NaN),
    blue ?? 255 * (blueFloat ?? NaN),
  ].map(Math.round);
  return Number.isNaN(r + g + b) ? undefined : [r, g, b];
}

const OVERLAYS = ['solidFill', 'solidFillMulti', 'gradientFill', 'gradientFillMulti'];

function overFillOf(
  { layerEffects = {}, layerFXVisible, AGMStrokeStyleInfo: stroke }: LayerInfo,
  resolution: number,
): OutlineLayer['overFill'] {
  const overlays = OVERLAYS.flatMap((key) => layerEffects[key] ?? []) as {
    enabled?: boolean;
    mode?: Choice;
    opacity?: Length;
  }[];
  const side = /inside|outside/.exec(stroke?.strokeStyleLineAlignment?._value.toLowerCase() ?? '')?.[0] as
    'inside' | 'outside' | undefined;
  const opaque = stroke?.strokeEnabled && valueOf(stroke.strokeStyleOpacity ?? 100) === 100;
  return {
    overlay:
      layerFXVisible !== false &&
      overlays.some(
        ({ enabled, mode, opacity = 100 }) => enabled && mode?._value === 'normal' && valueOf(opacity) === 100,
      ),
    stroke: opaque ? inPixels(stroke.strokeStyleLineWidth ?? 0, resolution) * SHARE_INSIDE[side ?? 'center'] : 0,
  };
}

function outlineLayer(info: LayerInfo, children: OutlineLayer[], resolution: number): OutlineLayer {
  const kind = kindOf(info);
  const { textKey: text, smartObjectMore: smart } = info;
  // Of the two kinds of bounds, one leaves out the effects and the other the mask.
  const masked = info.hasUserMask || (info.hasVectorMask && kind !== 'shape');
  const own = rectFrom(
    kind === 'artboard' ? info.artboard?.artboardRect : masked ? info.boundsNoMask : info.boundsNoEffects,
  );
  return {
    id: info.layerID,
    name: info.name,
    kind,
    visible: info.visible,
    clipped: info.group ?? false,
    bounds: kind === 'group' ? children.map(({ bounds }) => bounds).reduce(union, NOWHERE) : own,
    text: text && { content: text.textKey.replace(/\r/g, '\n'), box: isBox(text), fonts: fontsOf(text) },
    smart: smart && {
      corners: cornersOfSmart(smart),
      size: { width: smart.size.width, height: smart.size.height },
      warped: isWarped(smart),
      contents: smart.ID,
    },
    ...((kind === 'fill' || kind === 'shape') && { colour: colourOf(info), overFill: overFillOf(info, resolution) }),
    children,
  };
}

/** The outline without the bounds of masks, which only a modal scope can read. */
export function outlineOf({ document, layers }: DocumentState): Outline {
  const resolution = valueOf(document.resolution);
  const levels: OutlineLayer[][] = [[]];
  for (const info of layers) {
    const section = info.layerSection?._value;
    if (section === 'layerSectionEnd') {
      levels.push([]);
    } else {
      const children = section === 'layerSectionStart' && levels.length > 1 ? (levels.pop() ?? []) : [];
      levels[levels.length - 1].unshift(outlineLayer(info, children, resolution));
    }
  }
  return {
    width: Math.round(inPixels(document.width, resolution)),
    height: Math.round(inPixels(document.height, resolution)),
    resolution,
    mode: MODES.find(([pattern]) => pattern.test(document.mode._value))?.[1] ?? 'multichannel',
    layers: levels[0],
  };
}

/** The outline with masks and paths measured, for the layers that can take or frame an image. */
export async function outlineWithMasks(player: Player, state: DocumentState): Promise<Outline> {
  const outline = outlineOf(state);
  const canvas = rectOf(outline);
  const infos = new Map(state.layers.map((info) => [info.layerID, info]));
  const framing = listLayers(outline.layers)
    .filter(({ layer }) => layer.kind === 'pixel' || layer.kind === 'smart')
    .flatMap(({ layer, base }) => [layer, ...(base ? listLayers([base]).map((each) => each.layer) : [])]);
  const layers = [...new Set(framing)].flatMap((layer) => {
    const info = infos.get(layer.id);
    return info ? [{ layer, info }] : [];
  });

  const withPaths = layers.filter(({ info }) => info.hasVectorMask && info.vectorMaskEnabled !== false);
  const paths = await player.play<PathInfo[]>(withPaths.map(({ layer }) => getPath(layer.id)));
  withPaths.forEach(({ layer }, index) => {
    layer[layer.kind === 'shape' ? 'bounds' : 'mask'] = boundsOfPath(paths[index], outline.resolution) ?? canvas;
  });
  for (const { layer, info } of layers.filter(({ info }) => info.hasUserMask && info.userMaskEnabled !== false)) {
    const revealed = await boundsOfPixelMask(player, state.document.documentID, info, canvas);
    layer.mask = layer.mask ? intersect(layer.mask, revealed) : revealed;
  }
  return outline;
}
