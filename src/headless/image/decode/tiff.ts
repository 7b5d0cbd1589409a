import { tiffDirectoryOf } from '../../../core/binary/tiff';
import type { Source } from '../source';
import { openBitmap } from './bitmap';

const UNSPECIFIED = 0;

/** Whether the first channel after the colours is a saved selection or a spot colour, which libvips takes for alpha. */
const hasSpareChannel = (bytes: Uint8Array): boolean =>
  tiffDirectoryOf(bytes).numbers('extraSamples')[0] === UNSPECIFIED;

export const openTiff = (bytes: Uint8Array): Promise<Source> => openBitmap(bytes, {}, hasSpareChannel(bytes));
