import type { AnimationOptions, Sharp } from 'sharp';
import { interleave } from '../colour/planes';
import { sharp } from '../vips';
import { channelsOf, evenFrames, type Film } from './finished';
import { pipelineOf } from './pipeline';

/** In milliseconds. sharp takes no longer one, so a frame that stays longer is repeated. */
const LONGEST_DELAY = 60_000;

/** sharp takes an animation as one tall picture. The frames are RGB. */
function reelOf(film: Film): { reel: Sharp; timing: AnimationOptions } {
  if (film.frames.length === 1) return { reel: pipelineOf(film.frames[0].picture), timing: {} };
  const frames = evenFrames(film).flatMap(({ picture, delay }) =>
    Array.from({ length: Math.ceil(delay / LONGEST_DELAY) }, (_, part) => ({
      picture,
      delay: Math.min(LONGEST_DELAY, delay - part * LONGEST_DELAY),
    })),
  );
  const { width, height, alpha } = frames[0].picture;
  const pixels = frames.map(({ picture }) => interleave(channelsOf(picture)));
  const raw = { width, height: height * frames.length, pageHeight: height, channels: alpha ? 4 : 3 } as const;
  return {
    reel: sharp(Buffer.concat(pixels), { raw, limitInputPixels: false }),
    timing: { loop: film.plays, delay: frames.map(({ delay }) => delay) },
  };
}

export function encodeGif(film: Film): Promise<Uint8Array> {
  const { reel, timing } = reelOf(film);
  return reel.gif({ ...timing, effort: 4, keepDuplicateFrames: true }).toBuffer();
}

export function encodeWebp(film: Film, percent: number): Promise<Uint8Array> {
  const { reel, timing } = reelOf(film);
  return reel.webp({ ...timing, quality: percent, smartSubsample: true }).toBuffer();
}
