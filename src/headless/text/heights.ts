import type { Metrics } from '../fonts/metrics';
import type { Piece } from './measure';
import type { BlockStyle, CharacterStyle } from './styles';

type Measured = 'ascent' | 'descent' | 'emAscent';

/** A line's metrics at its size. `middle` is the height of the centre of its em square. */
export type Heights = Record<Measured | 'middle' | 'leading', number>;

/** In ems, for a line with no letter to measure. */
const USUAL: Pick<Metrics, Measured> = { ascent: 0.72, descent: 0, emAscent: 0.86 };

/** The largest of each on a line. An empty line has those of `blank`. */
export function heightsOf(pieces: Piece[], blank: CharacterStyle, block: BlockStyle): Heights {
  const heights: Heights = { ascent: 0, descent: 0, emAscent: 0, middle: 0, leading: 0 };
  const take = (style: CharacterStyle, metrics: typeof USUAL, bold: number): void => {
    const size = style.fontSize * style.verticalScale;
    heights.ascent = Math.max(heights.ascent, (metrics.ascent + bold / 2) * size);
    heights.descent = Math.max(heights.descent, metrics.descent * size);
    heights.emAscent = Math.max(heights.emAscent, metrics.emAscent * size);
    heights.middle = Math.max(heights.middle, (metrics.emAscent - 0.5) * size);
    heights.leading = Math.max(heights.leading, style.autoLeading ? style.fontSize * block.autoLeading : style.leading);
  };
  if (!pieces.length) take(blank, USUAL, 0);
  for (const { style, cluster, bold } of pieces) take(style, cluster.metrics, bold);
  return heights;
}

const TOP_TO_TOP = 1;

/** From one baseline to the next. East Asian leading is the upper line's, and runs between the tops of em squares. */
export function stepBetween(above: Heights, below: Heights, { leadingType }: BlockStyle): number {
  return leadingType === TOP_TO_TOP ? above.leading - above.emAscent + below.emAscent : below.leading;
}
