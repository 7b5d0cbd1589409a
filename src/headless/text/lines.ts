import { isBlank, isSpace, type Piece } from './measure';
import type { BlockStyle } from './styles';

export interface Line {
  /** In reading order. */
  pieces: Piece[];
  /** A word had to be cut, or runs past the edge, for want of room. */
  cramped: boolean;
  /** It ends its paragraph. */
  last: boolean;
}

const TAB_STOPS = 36;
/** Forgives rounding where a box was drawn to the very size of its text. */
export const SLACK = 0.01;

const HANGS_BEFORE = /^["'“”‘’„«»‹›]$/;
const HANGS_AFTER = /^["'“”‘’«»‹›.,:;\-‐–—]$/;

export const totalWidth = (pieces: Piece[]): number => pieces.reduce((sum, { width }) => sum + width, 0);

/** How far roman hanging punctuation stands outside each margin. */
export function overhang(first: Piece, last: Piece, block: BlockStyle): [number, number] {
  if (!block.hanging) return [0, 0];
  return [
    HANGS_BEFORE.test(first.cluster.text) ? first.width : 0,
    HANGS_AFTER.test(last.cluster.text) ? last.width : 0,
  ];
}

/**
 * Fills each line in turn, as Photoshop's single-line composer does, and gives tabs their widths. `room` is the width
 * between the indents: infinite for point text.
 */
export function* breakLines(pieces: Piece[], room: number, block: BlockStyle): Generator<Line> {
  let start = 0;
  do {
    const indent = start ? 0 : block.firstLineIndent;
    const { end, cramped } = endOfLine(pieces, start, indent, room, block);
    const forced = pieces[end - 1]?.cluster.breakAfter === 'forced';
    yield { pieces: pieces.slice(start, end), cramped, last: end === pieces.length && !forced };
    if (end === pieces.length && forced) yield { pieces: [], cramped: false, last: true };
    start = end;
  } while (start < pieces.length);
}

function endOfLine(
  pieces: Piece[],
  start: number,
  indent: number,
  room: number,
  block: BlockStyle,
): { end: number; cramped: boolean } {
  const [least, wanted] = block.wordSpacing;
  const squeeze = block.justification.startsWith('justify') && wanted ? 1 - least / wanted : 0;
  let [x, give, lastBreak] = [indent, 0, start];
  for (let index = start; index < pieces.length; index++) {
    const piece = pieces[index];
    if (piece.cluster.text === '\t') piece.width = TAB_STOPS * (Math.floor((x + SLACK) / TAB_STOPS) + 1) - x;
    x += piece.width;
    if (isSpace(piece)) give += piece.width * squeeze;
    const [before, after] = overhang(pieces[start], piece, block);
    if (!isBlank(piece) && x - piece.after - give - before - after > room + SLACK) {
      return lastBreak > start
        ? { end: lastBreak, cramped: false }
        : { end: Math.max(index, start + 1), cramped: true };
    }
    if (piece.cluster.breakAfter === 'forced') return { end: index + 1, cramped: false };
    if (piece.cluster.breakAfter && !piece.style.noBreak) lastBreak = index + 1;
  }
  return { end: pieces.length, cramped: false };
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
