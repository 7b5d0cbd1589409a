// AssemblyScript, which `npm run wasm` compiles into src/headless/kernels/binary.json. Addresses are in the
// workspace, and a loop may read and write up to 64 bytes beyond the end of what it is given.
export { setSource } from './bicubic';
export { blend, multiply } from './blend';
export { boxBlur, bytesToFloats, floatsToBytes, tentBlur } from './blur';
export { sweepDistances } from './distances';
export { fillOutline, layTile } from './glyphs';
export { copyBits, stuff } from './jpeg-bits';
export { halvePlane, padPlane, toYcc } from './jpeg-samples';
export { encodeUnits } from './jpeg-units';
export { unpackBits } from './packbits';
export { interleave, split } from './planes';
export { adler32, filterRows } from './png';
export { sampleMesh, sampleProjected, setSampler } from './sampler';
