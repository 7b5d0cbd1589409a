import type { Sharp, SharpOptions } from 'sharp';
import defer * as library from 'sharp';
import { Failure, problemFrom } from '../core/problem';

let loaded: typeof library.default | undefined;

function load(): typeof library.default {
  try {
    // No operation is ever repeated, so the cache of libvips would only hold memory.
    library.default.cache(false);
    return library.default;
  } catch (thrown) {
    // Or a broken installation would be blamed on the picture that is being read.
    throw new Failure(problemFrom(thrown));
  }
}

/** Loads sharp on first use: that takes as long as a dozen rows, and a batch of texts may never need it. */
export const sharp = (input: Uint8Array, options: SharpOptions = {}): Sharp => (loaded ??= load())(input, options);
