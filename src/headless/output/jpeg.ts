import { concatenated } from '../../core/binary/bytes';
import { QUALITY_PERCENT } from '../../core/picture/size-cap';
import { BufferPool } from '../kernels/buffer-pool';
import type { Finished } from './finished';
import { segment } from './jpeg-header';
import { spliced } from './jpeg-splice';
import { pipelineOver } from './pipeline';
import { stripsOf, type Strips } from './strips';
import { resolutionExif } from './tiff';

const FULL_CHROMA_FROM = QUALITY_PERCENT[7];
const PROFILE_BYTES_A_SEGMENT = 65519;

const labelled = (application: number, label: string, ...parts: Uint8Array[]): Uint8Array =>
  segment(0xe0 + application, Buffer.from(`${label}\0`), ...parts);

function jfifSegment(resolution: number): Uint8Array {
  const density = Math.max(1, Math.min(0xffff, Math.round(resolution)));
  const [high, low] = [density >> 8, density & 0xff];
  return labelled(0, 'JFIF', Uint8Array.of(1, 2, 1, high, low, high, low, 0, 0));
}

function profileSegments(profile: Uint8Array): Uint8Array[] {
  const count = Math.ceil(profile.length / PROFILE_BYTES_A_SEGMENT);
  return Array.from({ length: count }, (_, index) => {
    const part = profile.subarray(index * PROFILE_BYTES_A_SEGMENT, (index + 1) * PROFILE_BYTES_A_SEGMENT);
    return labelled(2, 'ICC_PROFILE', Uint8Array.of(index + 1, count), part);
  });
}

const segmentsOf = ({ mode, resolution, profile }: Strips): Uint8Array[] => [
  // JFIF has no CMYK and no fractions, so EXIF holds the resolution too.
  ...(mode === 'cmyk' ? [] : [jfifSegment(resolution)]),
  labelled(1, 'Exif\0', resolutionExif(resolution)),
  ...(profile ? profileSegments(profile) : []),
];

/** The profile is added afterwards, because sharp cannot embed one without converting to it. */
export async function encodeJpeg(
  picture: Finished | Strips,
  percent: number,
  optimiseCoding = false,
): Promise<Uint8Array> {
  const image = 'planes' in picture ? stripsOf(picture) : picture;
  const halvesChroma = percent < FULL_CHROMA_FROM;
  const described = image.shared?.once(`jpg ${image.resolution} ppi`, () => segmentsOf(image)) ?? segmentsOf(image);
  const assemble = ([first, ...rest]: Uint8Array[]): Uint8Array =>
    concatenated([first.subarray(0, 2), ...described, first.subarray(2), ...rest], image.shared?.room);
  const quick = optimiseCoding ? undefined : await spliced(image, { percent, halvesChroma }, assemble);
  if (quick) return quick;
  const settings = { quality: percent, chromaSubsampling: halvesChroma ? '4:2:0' : '4:4:4', optimiseCoding };
  const pool = image.shared?.pool ?? new BufferPool();
  return assemble([await pool.lend((room) => pipelineOver(image, room).jpeg(settings).toBuffer())]);
}
