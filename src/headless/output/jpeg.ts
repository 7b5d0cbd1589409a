import { concatenated } from '../../core/binary/bytes';
import { rectOf, type Rect } from '../../core/geometry';
import { QUALITY_PERCENT } from '../../core/picture/size-cap';
import { BufferPool } from '../kernels/buffer-pool';
import type { Finished } from './finished';
import { spliced } from './jpeg-splice';
import { pipelineOver } from './pipeline';
import { stripsOf, type Strips } from './strips';
import { resolutionExif } from './tiff';

const FULL_CHROMA_FROM = QUALITY_PERCENT[7];
const PROFILE_BYTES_A_SEGMENT = 65519;

function segment(application: number, label: string, ...parts: Uint8Array[]): Buffer {
  const bytes = Buffer.concat([Uint8Array.of(0xff, 0xe0 + application, 0, 0), Buffer.from(`${label}\0`), ...parts]);
  bytes.writeUInt16BE(bytes.length - 2, 2);
  return bytes;
}

function jfifSegment(resolution: number): Buffer {
  const density = Math.max(1, Math.min(0xffff, Math.round(resolution)));
  const [high, low] = [density >> 8, density & 0xff];
  return segment(0, 'JFIF', Uint8Array.of(1, 2, 1, high, low, high, low, 0, 0));
}

function profileSegments(profile: Uint8Array): Buffer[] {
  const count = Math.ceil(profile.length / PROFILE_BYTES_A_SEGMENT);
  return Array.from({ length: count }, (_, index) => {
    const part = profile.subarray(index * PROFILE_BYTES_A_SEGMENT, (index + 1) * PROFILE_BYTES_A_SEGMENT);
    return segment(2, 'ICC_PROFILE', Uint8Array.of(index + 1, count), part);
  });
}

const segmentsOf = ({ mode, resolution, profile }: Strips): Buffer[] => [
  // JFIF has no CMYK and no fractions, so EXIF holds the resolution too.
  ...(mode === 'cmyk' ? [] : [jfifSegment(resolution)]),
  segment(1, 'Exif\0', resolutionExif(resolution)),
  ...(profile ? profileSegments(profile) : []),
];

/** The profile is added afterwards, because sharp cannot embed one without converting to it. */
export async function encodeJpeg(
  picture: Finished | Strips,
  percent: number,
  optimiseCoding = false,
): Promise<Uint8Array> {
  const image = 'planes' in picture ? stripsOf(picture) : picture;
  const chromaSubsampling = percent >= FULL_CHROMA_FROM ? '4:4:4' : '4:2:0';
  const pool = image.shared?.pool ?? new BufferPool();
  const encode = (source: Strips, part: Rect): Promise<Uint8Array> =>
    pool.lend((room) =>
      pipelineOver(source, part, room).jpeg({ quality: percent, chromaSubsampling, optimiseCoding }).toBuffer(),
    );
  const described = image.shared?.once(`jpg ${image.resolution} ppi`, () => segmentsOf(image)) ?? segmentsOf(image);
  const assemble = ([first, ...rest]: Uint8Array[]): Uint8Array =>
    concatenated([first.subarray(0, 2), ...described, first.subarray(2), ...rest], image.shared?.room);
  const quick = optimiseCoding ? undefined : await spliced(image, `${percent}`, encode, assemble);
  return quick ?? assemble([await encode(image, rectOf(image))]);
}
