import type { Justification, LayerTextData } from 'ag-psd';
import { boxOf, isVertical } from './frame';
import { breakLines, inVisualOrder, overhang, SLACK, totalWidth, type Line } from './lines';
import { isBlank, isSpace, measure, type Piece } from './measure';
import type { Paragraph } from './shape';
import { characterRuns, paragraphRuns, styleAt, type BlockStyle, type CharacterStyle } from './styles';

/** A line in the text's own space. */
export interface PlacedLine {
  /** From left to right, each starting where the one before it ends. */
  pieces: Piece[];
  left: number;
  right: number;
  baseline: number;
  ascent: number;
  descent: number;
}

export interface Layout {
  /** Only those that show. */
  lines: PlacedLine[];
  /** Part of the text is cut off by its box, or a word is broken. */
  overflows: boolean;
}

/** The share of a line's spare room that goes on its left. */
const SHARE_LEFT: Record<Justification, number> = {
  left: 0,
  center: 0.5,
  right: 1,
  'justify-left': 0,
  'justify-center': 0.5,
  'justify-right': 1,
  'justify-all': 0,
};

export const shareLeft = (justification: Justification): number => SHARE_LEFT[justification];

type Heights = Record<'ascent' | 'descent' | 'leading', number>;

/** In ems, for a line with no letter to measure. */
const USUAL_ASCENT = 0.72;

/** The largest of each on a line. An empty line has those of `blank`. */
function heightsOf({ pieces }: Line, blank: CharacterStyle, block: BlockStyle): Heights {
  const heights = (style: CharacterStyle, ascent: number, descent: number): Heights => {
    const size = style.fontSize * style.verticalScale;
    const leading = style.autoLeading ? style.fontSize * block.autoLeading : style.leading;
    return { ascent: ascent * size, descent: descent * size, leading };
  };
  if (!pieces.length) return heights(blank, USUAL_ASCENT, 0);
  const all = pieces.map(({ style, cluster }) => heights(style, cluster.metrics.ascent, cluster.metrics.descent));
  const largest = (key: keyof Heights): number => all.reduce((most, each) => Math.max(most, each[key]), 0);
  return { ascent: largest('ascent'), descent: largest('descent'), leading: largest('leading') };
}

/** From the top of the box, or from the anchor of point text. */
function firstBaseline(text: LayerTextData, ascent: number): number {
  if (boxOf(text)) return ascent;
  return isVertical(text) ? ascent / 2 : 0;
}

export function layOut(paragraphs: Paragraph[], text: LayerTextData): Layout {
  const [runs, blocks, box] = [characterRuns(text), paragraphRuns(text), boxOf(text)];
  const [x, y] = text.pointBase ?? [0, 0];
  const frame = box ?? { left: x, right: x, top: y, bottom: Infinity };
  const lines: PlacedLine[] = [];
  let overflows = false;
  let gap = 0;

  for (const [index, paragraph] of paragraphs.entries()) {
    const block = styleAt(blocks, paragraph.start);
    const pieces = paragraph.clusters.map((cluster) => measure(cluster, runs[cluster.run].style, block, text));
    const room = box ? box.right - box.left - block.startIndent - block.endIndent : Infinity;
    let indent = block.firstLineIndent;
    let done = 0;
    gap += block.spaceBefore;

    for (const line of breakLines(pieces, room, block)) {
      const { ascent, descent, leading } = heightsOf(line, styleAt(runs, paragraph.start), block);
      const above = lines.at(-1);
      const baseline = above ? above.baseline + gap + leading : frame.top + firstBaseline(text, ascent);
      if (baseline > frame.bottom + SLACK) {
        const later = paragraphs.slice(index + 1).flatMap(({ clusters }) => clusters);
        const lost = [...paragraph.clusters.slice(done), ...later].some((cluster) => /\S/.test(cluster.text));
        return { lines, overflows: overflows || lost };
      }
      const [start, end] = [block.startIndent + indent, block.endIndent];
      const [left, right] = paragraph.rightToLeft ? [end, start] : [start, end];
      const across = align(line, frame.left + left, frame.right - right, block, box !== undefined);
      lines.push({ ...across, baseline, ascent, descent });
      overflows ||= line.cramped;
      done += line.pieces.length;
      [indent, gap] = [0, 0];
    }
    gap = block.spaceAfter;
  }
  return { lines, overflows };
}

function align(
  line: Line,
  from: number,
  to: number,
  block: BlockStyle,
  inBox: boolean,
): Pick<PlacedLine, 'pieces' | 'left' | 'right'> {
  let count = line.pieces.length;
  // Spaces at the end of a line hang outside a box, but push point text along.
  while (inBox && count && isBlank(line.pieces[count - 1])) count--;
  let pieces = inVisualOrder(line.pieces.slice(0, count));
  const last = pieces.at(-1);
  if (!last) return { pieces, left: from, right: from };

  const [before, after] = inBox ? overhang(pieces[0], last, block) : [0, 0];
  let spare = to + after - (from - before) - (totalWidth(pieces) - last.after);
  const justified = line.last ? block.justification === 'justify-all' : block.justification.startsWith('justify');
  if (inBox && (justified || (spare < 0 && block.justification.startsWith('justify')))) {
    const stretches = pieces.some(isSpace) ? isSpace : (piece: Piece): boolean => piece !== last;
    const gaps = pieces.filter(stretches).length;
    const extra = spare / gaps;
    pieces = pieces.map((piece) => (stretches(piece) ? { ...piece, width: piece.width + extra } : piece));
    if (gaps) spare = 0;
  }
  const left = from - before + spare * shareLeft(block.justification);
  return { pieces, left, right: left + totalWidth(pieces) - last.after };
}
