/** Small ICC profiles whose conversions can be worked out by hand. */

const ascii = (text: string) => Buffer.from(text, 'latin1');

function integers(...values: number[]) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeInt32BE(Math.round(value), 4 * index));
  return bytes;
}

const fixed = (values: number[]) => integers(...values.map((value) => value * 65536));
const typed = (type: string, ...parts: Buffer[]) => Buffer.concat([ascii(type), integers(0), ...parts]);
const xyz = (...values: number[]) => typed('XYZ ', fixed(values));
const curve = (gamma: number) => typed('curv', integers(1, Math.round(gamma * 256) << 16));
const D50 = [0.9642, 1, 0.8249];

function profile(space: string, name: string, ownTags: Record<string, Buffer>): Uint8Array {
  const desc = typed('desc', integers(name.length + 1), ascii(name), Buffer.alloc(83 - (name.length % 4) + 1));
  const tags = Object.entries({ desc, wtpt: xyz(...D50), ...ownTags });
  let end = 132 + 12 * tags.length;
  const table = tags.flatMap(([tag, { length }]) => [ascii(tag), integers((end += length) - length, length)]);
  const header = Buffer.alloc(128);
  header.set(integers(end, 0, 0x02100000));
  header.write(`mntr${space}XYZ `, 12);
  header.write('acsp', 36);
  header.set(fixed(D50), 68);
  return Buffer.concat([header, integers(tags.length), ...table, ...tags.map(([, data]) => data)]);
}

/** sRGB's primaries with a plain gamma. */
export function rgbProfile(gamma: number, name = `RGB gamma ${gamma}`) {
  return profile('RGB ', name, {
    rXYZ: xyz(0.43607, 0.22249, 0.01392),
    gXYZ: xyz(0.38515, 0.71687, 0.09708),
    bXYZ: xyz(0.14307, 0.06061, 0.7141),
    rTRC: curve(gamma),
    gTRC: curve(gamma),
    bTRC: curve(gamma),
  });
}

export function grayProfile(gamma: number, name = `Gray gamma ${gamma}`) {
  return profile('GRAY', name, { kTRC: curve(gamma) });
}

/** sRGB's value, from 0 to 255, for a value of a profile with gamma 1. */
export function srgbOfLinear(value: number) {
  const light = value / 255;
  return Math.round(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
}

/** Fails unless each value is within `tolerance` of its counterpart. */
export function expectNear(actual: ArrayLike<number>, expected: number[], tolerance = 1) {
  const near = Array.from(actual, (value, at) => (Math.abs(value - expected[at]) <= tolerance ? expected[at] : value));
  expect(near).toEqual(expected);
}
