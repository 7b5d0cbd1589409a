import { inWorkspace, type Workspace } from '../kernels/workspace';

/** Blurs the `count` floats at the address `values`. */
function blurAt(space: Workspace, values: number, count: number, width: number, sizes: number[]): void {
  const [spare, sums] = [space.room(4 * count), space.room(8 * width)];
  sizes.forEach((size, pass) => {
    // An even box has no middle, so passes lean opposite ways.
    if (size > 1 && count) space.run.boxBlur(values, spare, sums, width, count / width, size, (size - (pass % 2)) >> 1);
  });
}

/** Box blurs one after another, in place. The plane needs a clear margin as wide as they reach. */
export function boxBlurs(values: Float32Array, width: number, sizes: number[]): Float32Array {
  inWorkspace((space) => {
    const at = space.put(values);
    blurAt(space, at, values.length, width, sizes);
    values.set(new Float32Array(space.bytes.buffer, at, values.length));
  });
  return values;
}

function blurredBytes(data: Uint8Array, width: number, sizes: number[]): Uint8Array {
  return inWorkspace((space) => {
    const [bytes, values] = [space.put(data), space.room(4 * data.length)];
    space.run.bytesToFloats(bytes, data.length, values);
    blurAt(space, values, data.length, width, sizes);
    space.run.floatsToBytes(values, data.length, 1, 0, bytes);
    return space.copy(bytes, data.length);
  });
}

/** The blur of Photoshop's shadows and glows: a triangular kernel that falls to nothing at `size`, up to 250. */
export function tentBlur(data: Uint8Array, width: number, size: number, gain = 1): Uint8Array {
  if (!data.length) return data;
  return inWorkspace((space) => {
    const height = data.length / width;
    const [bytes, line] = [space.put(data), space.room(4 * (width + 2 * size + 8))];
    space.run.tentBlur(bytes, width, height, Math.max(1, size), gain, space.room(4 * (width + 4) * (height + 3)), line);
    return space.copy(bytes, data.length);
  });
}

/** Close to a Gaussian blur. It reaches no further than `featherReach`. */
export function feather(data: Uint8Array, width: number, sigma: number): Uint8Array {
  const pair = Math.round(Math.sqrt(4 * sigma * sigma + 1));
  const left = Math.max(1, 12 * sigma * sigma - 2 * (pair * pair - 1) + 1);
  return blurredBytes(data, width, [pair, pair, 2 * Math.round((Math.sqrt(left) - 1) / 2) + 1]);
}

export const featherReach = (sigma: number): number => Math.ceil(3 * sigma) + 2;
