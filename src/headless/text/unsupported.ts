import type { LayerTextData } from 'ag-psd';
import { boundsOf } from '../../core/geometry';
import { msg, type Message } from '../../core/i18n/message';
import type { Place, Problem } from '../../core/problem';
import type { TypeSettings } from '../fonts/settings';
import { unsupported } from '../unsupported-feature';
import type { Paragraph } from './shape';
import { countLooks, paragraphRuns, visibleStyles } from './styles';

interface Subject {
  text: LayerTextData;
  paragraphs: Paragraph[];
  settings: TypeSettings;
}

const ON_A_PATH = 2;
const TOP_TO_TOP = 1;

/** A plain box has every control point on one of its corners. */
function isInShape({ shapeType, textPath }: LayerTextData): boolean {
  const numbers = textPath?.bezierCurve?.controlPoints;
  if (shapeType !== 'box' || !numbers) return false;
  const points = numbers.flatMap((x, index) => (index % 2 ? [] : { x, y: numbers[index + 1] }));
  const { left, top, right, bottom } = boundsOf(points);
  const corners = new Set<string>();
  const isCorner = points.every(({ x, y }) => {
    corners.add(`${x - left < right - x} ${y - top < bottom - y}`);
    return Math.min(x - left, right - x) < 0.5 && Math.min(y - top, bottom - y) < 0.5;
  });
  return !isCorner || corners.size < 4;
}

export function followsPath(text: LayerTextData): boolean {
  return text.textPath?.data.type === ON_A_PATH || Boolean(text.textOnPath) || isInShape(text);
}

function isWarped({ warp }: LayerTextData): boolean {
  return Boolean(warp?.style && warp.style !== 'none' && (warp.value || warp.perspective || warp.perspectiveOther));
}

function hasUndrawableColour({ clusters }: Paragraph): boolean {
  return clusters.some(({ typeface, glyphs }) =>
    glyphs.some(({ id }) => typeface.glyph(id).colour?.kind === 'unsupported'),
  );
}

const FEATURES: [Message, (subject: Subject) => unknown][] = [
  [msg('warped text'), ({ text }) => isWarped(text)],
  [msg('text on a path or in a shape'), ({ text }) => followsPath(text)],
  [msg('vertical text'), ({ text }) => text.orientation === 'vertical'],
  [msg('optical kerning'), ({ settings }) => settings.opticalKerning],
  [
    msg('outlined type'),
    ({ text }) => visibleStyles(text).some((style) => style.strokeFlag || style.fillFlag === false),
  ],
  [msg('an SVG or COLRv1 colour font'), ({ paragraphs }) => paragraphs.some(hasUndrawableColour)],
  [
    msg('a Middle Eastern or East Asian type option'),
    ({ text }) =>
      visibleStyles(text).some((style) => style.hindiNumbers || style.characterDirection) ||
      paragraphRuns(text).some(
        ({ style }) => style.burasagari || (style.leadingType === TOP_TO_TOP && countLooks(text) > 1),
      ),
  ],
  [msg('vertical alignment in a text box'), ({ text }) => text.shapeType === 'box' && text.verticalAlignment],
];

export function unsupportedInText(subject: Subject, place: Place): Problem[] {
  return FEATURES.filter(([, uses]) => uses(subject)).map(([feature]) => unsupported(feature, place));
}
