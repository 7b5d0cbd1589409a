import { crc32, deflateSync } from 'node:zlib';
import { pixelsAMetre, type Finished } from './finished';
import { pipelineOf } from './pipeline';

/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), ...parts, Buffer.alloc(4)]);
  bytes.writeUInt32BE(bytes.length - 12);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** For RGB and gray. What sharp writes between the header and the pixels is replaced with our own. */
export async function encodePng(image: Finished): Promise<Uint8Array> {
  const plain = await pipelineOf(image).png({ compressionLevel: 3, adaptiveFiltering: true }).toBuffer();
  let pixelsAt = HEADER_BYTES;
  while (plain.toString('latin1', pixelsAt + 4, pixelsAt + 8) !== 'IDAT') pixelsAt += 12 + plain.readUInt32BE(pixelsAt);
  const density = Buffer.alloc(4);
  density.writeUInt32BE(pixelsAMetre(image));
  return Buffer.concat([
    plain.subarray(0, HEADER_BYTES),
    ...(image.profile ? [chunk('iCCP', Buffer.from('ICC profile\0\0'), deflateSync(image.profile))] : []),
    chunk('pHYs', density, density, Uint8Array.of(1)),
    plain.subarray(pixelsAt),
  ]);
}
