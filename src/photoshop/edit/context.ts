import type { Edit } from '../../core/edit';
import type { Rect } from '../../core/geometry';
import type { Move } from '../../core/layout/move';
import type { Outline } from '../../core/outline';
import type { Problem } from '../../core/problem';
import type { Command } from '../descriptors';
import type { InstalledFonts } from '../fonts';
import type { Canvas } from '../read/canvas';
import type { LayerInfo } from '../read/layer-info';
import type { UxpFiles } from '../uxp/files';
import type { Layers } from './layers';

/** What rows learn about a template's images and text, so that later rows need not ask again. */
export interface Lessons {
  /** By image file: its opaque part as shares of its width and height. */
  trims: Map<string, Rect>;
  /** By image file: what its bytes say. */
  images: Map<string, { turned: boolean; extension: string }>;
  /** By layer: the factor that makes a written font size read back unchanged. */
  sizeFactors: Map<number, number>;
}

export const noLessons = (): Lessons => ({ trims: new Map(), images: new Map(), sizeFactors: new Map() });

/** What all the edits of one document work with. */
export interface Materials {
  outline: Outline;
  files: UxpFiles;
  fonts: InstalledFonts;
  lessons: Lessons;
  /** The user's documents and every working copy. */
  lasting: number[];
  /** Images that were opened as documents. Those that the user did not have open are closed afterwards. */
  opened: Set<number>;
  /** The path for a new file, which is removed afterwards. */
  scratchPath(extension: string): Promise<string>;
  /** It is a fill: the user keeps this document, and may fill it again. */
  inPlace: boolean;
  /** One edit at a time, which is slower but tells whose a refusal is. */
  singly: boolean;
}

/** What an edit works with. Each of its steps starts and ends with its document active. */
export interface EditContext extends Materials {
  documentID: number;
  canvas: Canvas;
  layers: Layers;
  /** As it was when the edit began. */
  layer: LayerInfo;
}

export interface Outcome {
  /** Sent with the next round trip, which may be the row's first save. */
  closing?: Command[];
  /** The edit leaves nothing to draw, so the layer is hidden, whatever a visibility cell says. */
  empty?: true;
  problems?: Problem[];
  moves?: Move[];
}

export interface Applied {
  /** What is left to play before the document is saved. */
  closing: Command[];
  problems: Problem[];
  moves: Move[];
}

export type ApplyEdits = (edits: Edit[], layers: Layers, materials: Materials) => Promise<Applied>;
