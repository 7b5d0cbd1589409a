import { joined, snippetsOf } from '../bind/fields';
import { appliesToText, ignoredWords, textOverrides } from '../bind/overrides';
import { remembered } from '../basics/collections';
import type { FaceWish, TextEdit, TextRun } from '../edit';
import { shift, sizeOf } from '../geometry';
import { textLimitOf } from '../layout/frame';
import { runsOf, withStarts } from '../layout/line-styles';
import type { TextLook } from '../look';
import { clamp } from '../basics/numbers';
import { runAt, type OutlineText } from '../outline';
import { pixelsOf, type Style } from '../style/style';
import { shiftOf } from '../tags/spots';
import type { Change, Drafted, Surroundings } from './change';
import { parentFrameOf } from './position';

/** The style values that a group hands down to its text. */
export const TEXT_KEYS = [
  'ink',
  'fontSize',
  'families',
  'weight',
  'italic',
  'lineHeight',
  'letterSpacing',
  'letterCase',
  'align',
  'verticalAlign',
] as const;

/** Photoshop's range. */
const TRACKING = { least: -1000, most: 10_000 };

function lookFor(change: Change, present: TextLook): Partial<TextLook> {
  const [fontSize, lineHeight, spacing] = [
    change.take('fontSize'),
    change.take('lineHeight'),
    change.take('letterSpacing'),
  ];
  const [colour, letterCase] = [change.takeWinner('fill', 'ink'), change.take('letterCase')];
  const size = fontSize ? pixelsOf(fontSize, present.size) : present.size;
  const tracking = spacing && Math.round((1000 * pixelsOf(spacing, size)) / size);
  return {
    ...(colour && { colour }),
    ...(fontSize && { size }),
    ...(lineHeight && { leading: lineHeight === 'auto' ? lineHeight : pixelsOf(lineHeight, size) }),
    ...(tracking !== undefined && { tracking: clamp(tracking, TRACKING.least, TRACKING.most) }),
    ...(letterCase && { caps: letterCase === 'uppercase' ? 'all' : 'none' }),
  };
}

const CASES: Partial<Record<NonNullable<Style['letterCase']>, (text: string, before: string) => string>> = {
  lowercase: (text) => text.toLowerCase(),
  capitalize: (text, before) =>
    (before.slice(-1) + text)
      .replace(/(^|[\s\-(“"])([^\s\-(“"])/g, (whole, gap: string, letter: string, at: number) =>
        before && !at && !gap ? whole : gap + letter.toUpperCase(),
      )
      .slice(before ? 1 : 0),
};

/** Run by run, since a letter may change its length with its case. */
function recased(text: string, runs: TextRun[], letterCase: Style['letterCase']): { text: string; runs?: TextRun[] } {
  const recase = letterCase && CASES[letterCase];
  if (!recase) return { text, runs };
  return joined(
    withStarts(runs).map(({ start, length, like }) => ({
      text: recase(text.slice(start, start + length), text.slice(0, start)),
      like,
    })),
  );
}

function styled(change: Change, placeholder: OutlineText): Pick<TextEdit, 'text' | 'runs'> {
  const { text, runs } = change.text ?? joined(snippetsOf(placeholder, 0, placeholder.content.length));
  const lookAt = (offset: number): Partial<TextLook> => {
    const present = runAt(placeholder, offset)?.look;
    return present ? lookFor(change, present) : {};
  };
  const plain = !change.hasStyle || !Object.keys(lookAt(0)).length;
  if (plain || !text) return { text, ...(runs && { runs }) };
  const cased = recased(text, runsOf({ text, runs }, placeholder.content), change.peek('letterCase'));
  return { text: cased.text, runs: cased.runs?.map((run) => ({ ...run, look: lookAt(run.like) })) };
}

/** What only paragraph text can do. */
function boxSettings(change: Change): Pick<TextEdit, 'box' | 'verticalAlign'> {
  const room = sizeOf(parentFrameOf(change.spot));
  const [width, height, verticalAlign] = [change.take('width'), change.take('height'), change.take('verticalAlign')];
  const box = {
    ...(width && { width: pixelsOf(width, room.width) }),
    ...(height && { height: pixelsOf(height, room.height) }),
  };
  return { ...((width ?? height) && { box }), ...(verticalAlign && { verticalAlign }) };
}

function faceOf(change: Change): { face?: FaceWish } {
  const face = { families: change.take('families'), weight: change.take('weight'), italic: change.take('italic') };
  return Object.values(face).some((value) => value !== undefined) ? { face } : {};
}

export function textEdits(change: Change, { options, shifts, shared }: Surroundings): Drafted {
  const { spot } = change;
  const placeholder = spot.layer.text;
  const box = placeholder?.box !== undefined;
  const start = change.text
    ? change.editFrom(change.text.origin)
    : change.editFor('fill', ...TEXT_KEYS, ...(box ? (['width', 'height'] as const) : []));
  if (!placeholder || !start) return { edits: [], problems: [] };
  const words = change.text?.words ?? [];
  const align = box || change.peek('align') !== 'justify' ? change.take('align') : undefined;
  const limit = remembered(shared.limits, spot, () => {
    const moved = shiftOf([...spot.parents, spot.layer], shifts);
    return shift(textLimitOf(spot, spot.outline), 0 - moved.x, 0 - moved.y);
  });
  const edit: TextEdit = {
    kind: 'text',
    ...start,
    ...styled(change, placeholder),
    ...textOverrides(words, box),
    ...(align && { align }),
    ...(box && change.hasStyle && boxSettings(change)),
    ...faceOf(change),
    fit: options.fitText,
    floor: options.fitFloor,
    limit,
  };
  const ignored = ignoredWords(words.filter((word) => !appliesToText(word, box)));
  return { edits: [edit], problems: ignored.map((problem) => ({ ...problem, ...change.placeOf(start) })) };
}
