import {
  documentRef,
  type Choice,
  type Command,
  type Descriptor,
  type Edges,
  type Length,
  type Unit,
} from '../descriptors';
import type { Player } from '../player';

export interface TextStyle extends Descriptor {
  fontPostScriptName?: string;
  fontAvailable?: boolean;
  size?: Unit;
  impliedFontSize?: Unit;
  leading?: Unit;
  impliedLeading?: Unit;
  horizontalScale?: number;
  autoKern?: Choice;
  baseParentStyle?: TextStyle;
}

export interface TextInfo extends Descriptor {
  textKey: string;
  textStyleRange: { from: number; to: number; textStyle: TextStyle }[];
  paragraphStyleRange?: { from: number; to: number; paragraphStyle: Descriptor }[];
  textShape?: (Descriptor & { char?: Choice; bounds?: Edges })[];
  transform?: { xx: number; xy: number; yx: number; yy: number };
  bounds?: Edges;
  boundingBox?: Edges;
}

export interface WarpInfo {
  warpStyle?: Choice;
  warpValue?: number;
  warpPerspective?: number;
  warpPerspectiveOther?: number;
  customEnvelopeWarp?: {
    meshPoints?:
      { horizontal: Length; vertical: Length }[] | { horizontal: { list: number[] }; vertical: { list: number[] } };
  };
}

export interface SmartInfo {
  ID: string;
  transform: number[];
  nonAffineTransform?: number[];
  size: { width: number; height: number };
  resolution?: Length;
  warp?: WarpInfo;
  quiltWarp?: WarpInfo;
}

/** A layer as Photoshop describes it. */
export interface LayerInfo {
  layerID: number;
  name: string;
  layerKind: number;
  layerSection?: Choice;
  visible: boolean;
  /** From 0 to 255, like `fillOpacity`. */
  opacity: number;
  fillOpacity?: number;
  mode?: Choice;
  /** It means clipped. */
  group?: boolean;
  background?: boolean;
  hasUserMask?: boolean;
  userMaskEnabled?: boolean;
  userMaskLinked?: boolean;
  hasVectorMask?: boolean;
  vectorMaskEnabled?: boolean;
  linkedLayerIDs?: number[];
  layerLocking?: Record<string, unknown>;
  layerEffects?: Descriptor;
  layerFXVisible?: boolean;
  AGMStrokeStyleInfo?: {
    strokeEnabled?: boolean;
    strokeStyleLineWidth?: Length;
    strokeStyleLineAlignment?: Choice;
    strokeStyleOpacity?: Length;
  };
  adjustment?: { _obj: string; color?: Record<string, number | undefined> }[];
  artboardEnabled?: boolean;
  artboard?: { artboardRect: Edges };
  boundsNoEffects?: Edges;
  boundsNoMask?: Edges;
  textKey?: TextInfo;
  smartObject?: { linked?: boolean; linkMissing?: boolean };
  smartObjectMore?: SmartInfo;
}

// prettier-ignore
const PROPERTIES: (keyof LayerInfo)[] = [
  'layerID', 'name', 'layerKind', 'layerSection', 'visible', 'opacity', 'fillOpacity', 'mode', 'group', 'background',
  'hasUserMask', 'userMaskEnabled', 'userMaskLinked', 'hasVectorMask', 'vectorMaskEnabled', 'linkedLayerIDs',
  'layerLocking', 'layerEffects', 'adjustment', 'artboardEnabled', 'artboard', 'boundsNoEffects', 'boundsNoMask',
  'textKey', 'smartObject', 'smartObjectMore', 'layerFXVisible', 'AGMStrokeStyleInfo',
];

export interface DocumentInfo {
  documentID: number;
  title: string;
  /** In points, like `height`. */
  width: Length;
  height: Length;
  resolution: Length;
  mode: Choice;
  depth: number;
  hasBackgroundLayer: boolean;
  numberOfLayers: number;
  fileReference?: { _path?: string };
  targetLayersIDs?: { _id: number }[];
}

export interface DocumentState {
  document: DocumentInfo;
  /** From the bottom, with a marker below each group's layers. */
  layers: LayerInfo[];
}

/** Two round trips, however many layers there are. */
export async function readDocumentState(player: Player, id: number): Promise<DocumentState> {
  const [document] = await player.play<[DocumentInfo]>([{ _obj: 'get', _target: [documentRef(id)] }]);
  // The list starts above the Background, which has to be asked for by itself.
  const background: Command = { _obj: 'get', _target: [{ _ref: 'layer', _property: 'background' }, documentRef(id)] };
  const others: Command = {
    _obj: 'multiGet',
    _target: [documentRef(id)],
    extendedReference: [PROPERTIES, { _obj: 'layer', index: 1, count: -1 }],
    options: { failOnMissingProperty: false, failOnMissingElement: false },
  };
  const results = await player.play<(LayerInfo | { list: LayerInfo[] })[]>([
    ...(document.hasBackgroundLayer ? [background] : []),
    ...(document.numberOfLayers > 0 ? [others] : []),
  ]);
  return { document, layers: results.flatMap((result) => ('list' in result ? result.list : [result])) };
}
