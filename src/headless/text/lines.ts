import { isBlank, isSpace, type Piece } from './measure';
import type { BlockStyle } from './styles';

export interface Line {
  /** In reading order, with the hyphen of a broken word. */
  pieces: Piece[];
  /** Where the next line starts among the paragraph's pieces. */
  end: number;
  /** A word had to be cut, or runs past the edge, for want of room. */
  cramped: boolean;
  hyphenated: boolean;
  /** It ends its paragraph. */
  last: boolean;
}

export interface Room {
  /** Between the paragraph's indents: infinite for point text. */
  width: number;
  /** The part of that which a first line gives up. */
  indent: number;
  tabWidth: number;
  mayHyphenate: boolean;
}

/** Forgives rounding where a box was drawn to the very size of its text. */
export const SLACK = 0.01;

const HANGS_BEFORE = /^["'“”‘’„«»‹›]$/;
const HANGS_AFTER = /^["'“”‘’«»‹›.,:;\-‐–—]$/;
const BURASAGARI = /^[、。，．､｡]$/;

export const totalWidth = (pieces: Piece[]): number => pieces.reduce((sum, { width }) => sum + width, 0);
export const isJustified = ({ justification }: BlockStyle): boolean => justification.startsWith('justify');

/** How far hanging punctuation may stand outside each margin. */
export function overhang(first: Piece, last: Piece, { hanging, burasagari }: BlockStyle): [number, number] {
  const hangsAfter =
    (hanging && HANGS_AFTER.test(last.cluster.text)) || (burasagari && BURASAGARI.test(last.cluster.text));
  return [hanging && HANGS_BEFORE.test(first.cluster.text) ? first.width : 0, hangsAfter ? last.width - last.after : 0];
}

/** Fills one line from `start`, as Photoshop's single-line composer does, and gives its tabs their widths. */
export function takeLine(pieces: Piece[], start: number, room: Room, block: BlockStyle): Line {
  const lineTo = (end: number, { cramped = false, hyphenated = false } = {}): Line => {
    const taken = pieces.slice(start, end);
    const { hyphen, cluster } = taken.at(-1) ?? {};
    const last = end === pieces.length && cluster?.breakAfter !== 'forced';
    return { pieces: hyphenated && hyphen ? [...taken, hyphen] : taken, end, cramped, hyphenated, last };
  };
  const [least, wanted] = block.wordSpacing;
  const squeeze = isJustified(block) && wanted ? 1 - least / wanted : 0;
  let [x, give] = [room.indent, 0];
  const spareAfter = (last: Piece, added = 0): number => {
    const { 0: before, 1: after } = overhang(pieces[start], last, block);
    return room.width + SLACK + give + before + after - (x + added - last.after);
  };
  let [word, syllable, spareAfterWord] = [start, start, Infinity];
  for (let index = start; index < pieces.length; index++) {
    const piece = pieces[index];
    const { text, breakAfter } = piece.cluster;
    if (text === '\t') piece.width = room.tabWidth * (Math.floor((x + SLACK) / room.tabWidth) + 1) - x;
    x += piece.width;
    if (isSpace(piece)) give += piece.width * squeeze;
    if (room.width < Infinity && !isBlank(piece) && spareAfter(piece) < 0) {
      if (syllable > word) return lineTo(syllable, { hyphenated: true });
      return word > start ? lineTo(word) : lineTo(Math.max(index, start + 1), { cramped: true });
    }
    if (breakAfter === 'forced') return lineTo(index + 1);
    if (piece.style.noBreak) continue;
    if (breakAfter === 'allowed') [word, spareAfterWord] = [index + 1, room.width - x];
    // A ragged line that already ends within the hyphenation zone is left as it is.
    const isWanted =
      breakAfter === 'soft-hyphen' ||
      (room.mayHyphenate && spareAfterWord > (isJustified(block) ? 0 : (block.zone ?? 0)));
    if (piece.hyphen && isWanted && spareAfter(piece.hyphen, piece.hyphen.width) >= 0) syllable = index + 1;
  }
  return lineTo(pieces.length);
}

/** From left to right, by rule L2 of the Unicode bidirectional algorithm. */
export function inVisualOrder(pieces: Piece[]): Piece[] {
  const highest = pieces.reduce((level, { cluster }) => Math.max(level, cluster.level), 0);
  let order = pieces;
  for (let level = highest; level > 0; level--) {
    const next: Piece[] = [];
    const reversing: Piece[] = [];
    const flush = (): void =>
      reversing
        .splice(0)
        .reverse()
        .forEach((piece) => next.push(piece));
    for (const piece of order) {
      if (piece.cluster.level < level) flush();
      (piece.cluster.level < level ? next : reversing).push(piece);
    }
    flush();
    order = next;
  }
  return order;
}
