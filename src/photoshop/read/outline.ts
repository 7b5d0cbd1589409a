import { intersect, NOWHERE, rectOf, union, type Rect } from '../../core/geometry';
import { listLayers, SHARE_INSIDE, type LayerKind, type Outline, type OutlineLayer } from '../../core/outline';
import type { Adobe } from '../adobe';
import { inPixels, rectFrom, valueOf, type Choice, type Length } from '../descriptors';
import type { Player } from '../player';
import { canvasOf, type Canvas } from './canvas';
import { modeOf, treeOf, type DocumentState, type LayerNode } from './document-state';
import { outlineEffects } from './effects';
import { inkOf, LAYER_KINDS, type LayerInfo } from './layer-info';
import { boundsOfPixelMask } from './pixel-mask';
import { boundsOfPath, getPath, radiiOfPath, type PathInfo } from './paths';
import { outlineText } from './text';
import { cornersOfSmart, isWarped } from './warp';

const PLAIN_KINDS = ['pixel', 'text', 'shape', 'smart', 'group', 'fill'] as const;

function kindOf(info: LayerInfo): LayerKind {
  if (info.background || info.layerKind === LAYER_KINDS.background) return 'pixel';
  if (info.layerSection?._value === 'layerSectionStart')
    return info.artboardEnabled && info.artboard ? 'artboard' : 'group';
  return PLAIN_KINDS.find((kind) => LAYER_KINDS[kind] === info.layerKind) ?? 'other';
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

function boundsOfLayer(info: LayerInfo, kind: LayerKind, children: OutlineLayer[]): Rect {
  if (kind === 'artboard') return rectFrom(info.artboard?.artboardRect);
  if (kind === 'group') return children.map(({ bounds }) => bounds).reduce(union, NOWHERE);
  return info.layerKind === LAYER_KINDS.adjustment ? NOWHERE : inkOf(info);
}

function outlineLayer({ info, children: nodes }: LayerNode, canvas: Canvas): OutlineLayer {
  const kind = kindOf(info);
  const { textKey: text, smartObjectMore: smart } = info;
  const children = nodes.map((node) => outlineLayer(node, canvas));
  const isPainted = kind === 'fill' || kind === 'shape';
  const colour = info.adjustment?.[0]?.color;
  return {
    id: info.layerID,
    name: info.name,
    kind,
    visible: info.visible,
    clipped: info.group ?? false,
    bounds: boundsOfLayer(info, kind, children),
    ...(info.opacity < 255 && { opacity: info.opacity / 255 }),
    text: text && outlineText(text, inkOf(info), canvas),
    smart: smart && {
      corners: cornersOfSmart(smart),
      size: { width: smart.size.width, height: smart.size.height },
      warped: isWarped(smart),
      contents: smart.ID,
    },
    effects: outlineEffects(info, canvas),
    ...(isPainted && { colour: colour && canvas.rgbOf(colour) }),
    ...((isPainted || text) && { overFill: overFillOf(info, canvas.resolution) }),
    children,
  };
}

/** The outline without paths and masks, which take further round trips. */
function plainOutline(state: DocumentState, adobe: Adobe): Outline {
  const canvas = canvasOf(state.document, adobe);
  const { width, height, resolution } = canvas;
  const layers = treeOf(state.layers).map((node) => outlineLayer(node, canvas));
  return { width, height, resolution, mode: modeOf(state), layers };
}

export interface Survey {
  /** Only a modal scope can read pixel masks. */
  pixelMasks?: boolean;
  /** The layers whose paths and masks are wanted, where not all are. */
  only?: number[];
}

export async function outlineOf(
  player: Player,
  state: DocumentState,
  { pixelMasks = true, only }: Survey = {},
): Promise<Outline> {
  const outline = plainOutline(state, player.adobe);
  const canvas = rectOf(outline);
  const infos = new Map(state.layers.map((info) => [info.layerID, info]));
  const layers = listLayers(outline.layers).flatMap(({ layer }) => {
    const info = infos.get(layer.id);
    // Nearly every adjustment has a mask, and none has bounds for it to cut.
    return info && info.layerKind !== LAYER_KINDS.adjustment && only?.includes(layer.id) !== false
      ? { layer, info }
      : [];
  });

  const withPaths = layers.filter(({ info }) => info.hasVectorMask && info.vectorMaskEnabled !== false);
  const paths = await player.play<PathInfo[]>(
    withPaths.map(({ layer }) => getPath(layer.id, state.document.documentID)),
  );
  withPaths.forEach(({ layer }, index) => {
    layer[layer.kind === 'shape' ? 'bounds' : 'mask'] = boundsOfPath(paths[index], outline.resolution) ?? canvas;
    layer.path = radiiOfPath(paths[index], outline.resolution);
  });
  const painted = layers.filter(({ info }) => pixelMasks && info.hasUserMask && info.userMaskEnabled !== false);
  for (const { layer, info } of painted) {
    const revealed = await boundsOfPixelMask(player, state.document.documentID, info, canvas);
    layer.mask = layer.mask ? intersect(layer.mask, revealed) : revealed;
  }
  // Inner groups first, now that the shapes in them are measured by their paths.
  for (const { layer, info } of layers.reverse()) {
    if (layer.kind === 'group') layer.bounds = boundsOfLayer(info, layer.kind, layer.children);
  }
  return outline;
}
