import type { Rect } from '../../core/geometry';
import type { Outline } from '../../core/outline';
import type { Problem } from '../../core/problem';
import type { Command } from '../descriptors';
import type { InstalledFonts } from '../fonts';
import type { LayerInfo } from '../read/layer-info';
import type { UxpFiles } from '../uxp/files';

/** What rows learn about a template's images and text, so that later rows need not ask again. */
export interface Lessons {
  /** By image file: its opaque part as shares of its width and height. */
  trims: Map<string, Rect>;
  /** By image file: what its bytes say. */
  images: Map<string, { turned: boolean; extension: string }>;
  /** By layer: the factor that makes a written font size read back unchanged. */
  sizeFactors: Map<number, number>;
}

/** What an edit works with. Each of its steps starts and ends with the working copy active. */
export interface EditContext {
  documentID: number;
  outline: Outline;
  layer: LayerInfo;
  files: UxpFiles;
  fonts: InstalledFonts;
  lessons: Lessons;
  /** Images that were opened as documents. The row closes those that the user did not have open. */
  opened: Set<number>;
  /** The path for a new file, which is removed after the row. */
  scratchPath(extension: string): Promise<string>;
}

export interface Outcome {
  /** Sent with the row's first save, which spares a round trip. */
  closing?: Command[];
  /** Whether the layer shows. False from an edit that leaves nothing to draw beats true from a visibility cell. */
  visible?: boolean;
  problems?: Problem[];
}
