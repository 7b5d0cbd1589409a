import type { Rect } from '../../core/geometry';
import { rectFrom, type Choice, type Descriptor, type Edges, type Length, type Unit } from '../descriptors';

export interface TextStyle extends Descriptor {
  fontPostScriptName?: string;
  fontAvailable?: boolean;
  size?: Unit;
  impliedFontSize?: Unit;
  leading?: Unit;
  impliedLeading?: Unit;
  horizontalScale?: number;
  verticalScale?: number;
  baselineShift?: Length;
  baseline?: Choice;
  autoKern?: Choice;
  autoLeading?: boolean;
  color?: Descriptor;
  tracking?: number;
  fontCaps?: Choice;
  syntheticBold?: boolean;
  syntheticItalic?: boolean;
  underline?: Choice;
  strikethrough?: Choice;
  baseParentStyle?: TextStyle;
}

export interface TextInfo extends Descriptor {
  textKey: string;
  textStyleRange: { from: number; to: number; textStyle: TextStyle }[];
  paragraphStyleRange?: { from: number; to: number; paragraphStyle: Descriptor & { align?: Choice } }[];
  /** In percent of the canvas. */
  textClickPoint?: { horizontal: Length; vertical: Length };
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
  /** From 0 to 255, like `vectorMaskDensity`. */
  userMaskDensity?: number;
  hasVectorMask?: boolean;
  vectorMaskEnabled?: boolean;
  vectorMaskLinked?: boolean;
  vectorMaskDensity?: number;
  vectorMaskFeather?: Length;
  linkedLayerIDs?: number[];
  layerLocking?: Record<string, unknown>;
  layerEffects?: Descriptor;
  layerFXVisible?: boolean;
  globalAngle?: Length;
  AGMStrokeStyleInfo?: {
    strokeEnabled?: boolean;
    strokeStyleLineWidth?: Length;
    strokeStyleLineAlignment?: Choice;
    strokeStyleOpacity?: Length;
  };
  adjustment?: { _obj: string; color?: Descriptor }[];
  artboardEnabled?: boolean;
  artboard?: { artboardRect: Edges };
  boundsNoEffects?: Edges;
  boundsNoMask?: Edges;
  textKey?: TextInfo;
  smartObject?: {
    linked?: boolean;
    linkMissing?: boolean;
    /** The name of the contents' file. */
    fileReference?: string;
    /** In the order in which they are applied. */
    filterFX?: { filter?: { _obj: string } }[];
  };
  smartObjectMore?: SmartInfo;
}

export const LAYER_KINDS = { pixel: 1, adjustment: 2, text: 3, shape: 4, smart: 5, group: 7, fill: 11, background: 12 };

/** A shape's own path is not a mask. */
export const hasVectorMaskOf = ({ hasVectorMask, layerKind }: LayerInfo): boolean =>
  Boolean(hasVectorMask) && layerKind !== LAYER_KINDS.shape;

/** Of the two kinds of bounds, one leaves out the effects and the other the mask. */
export const inkPropertyOf = (info: LayerInfo): 'boundsNoMask' | 'boundsNoEffects' =>
  info.hasUserMask || hasVectorMaskOf(info) ? 'boundsNoMask' : 'boundsNoEffects';
export const inkOf = (info: LayerInfo): Rect => rectFrom(info[inkPropertyOf(info)]);
