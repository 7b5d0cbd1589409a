import { placeOf, type TextEdit } from '../../core/edit';
import { standInProblem } from '../../core/fonts/stand-in';
import {
  boundsOf,
  contains,
  cornersOf,
  grow,
  heightOf,
  isEmpty,
  shift,
  widthOf,
  type Point,
  type Rect,
} from '../../core/geometry';
import { FitSearch, SHARE_ABOVE } from '../../core/layout/fit-text';
import { passagesOf, type Passage } from '../../core/layout/line-styles';
import { stylesMerged } from '../../core/text-problems';
import { getOfLayer, offset, onLayer, rectFrom, selectLayer, setLayer, type Command, type Edges } from '../descriptors';
import { ask, type Steps } from '../player';
import type { TextInfo } from '../read/layer-info';
import { countLooks, isBox, visibleStyles } from '../read/text-style';
import { wentAstray } from '../refusals';
import type { EditContext, Outcome } from './context';
import { TextWriter } from './text-writer';

const STILL: Point = { x: 0, y: 0 };
/** Only a box's longest words can be too wide for it. */
const WORDS_TRIED = 12;
const SIZE_TOLERANCE = 0.005;

/** How one setting of the text came out. */
interface Proof {
  ink: Rect;
  text: TextInfo;
}

/** The stretches that a line may not break inside. Chinese and Japanese break between any two characters. */
function longestWords(text: string): string[] {
  const words = text.replace(/[-\u2010\u2013\u2014/]/g, '$& ').split(/[ \t\n\u200b\u2e80-\ud7ff\uff00-\uffef]+/);
  return [...new Set(words)]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .slice(0, WORDS_TRIED);
}

const sameInk = (a: Proof, b: Proof): boolean => contains(grow(a.ink, 1), b.ink) && contains(grow(b.ink, 1), a.ink);

/** Photoshop tells neither overflow nor line breaks, so the text is set in several ways and its ink compared. */
class Typesetter {
  private nudge = STILL;

  constructor(
    private readonly edit: TextEdit,
    private readonly passages: Passage[],
    private readonly placeholder: TextInfo,
    private readonly writer: TextWriter,
    private readonly context: EditContext,
  ) {}

  async *set(): Steps<Outcome> {
    const { edit, writer } = this;
    const { layerID, name } = this.context.layer;
    const search = new FitSearch(edit);
    for (let percent = search.next(); percent !== undefined; percent = search.next()) {
      search.report(percent, yield* this.fits(percent));
    }
    const { percent } = search;
    const move =
      edit.verticalAlign && edit.verticalAlign !== 'top'
        ? yield* this.drop(percent, SHARE_ABOVE[edit.verticalAlign])
        : this.nudge;
    const closing = [
      selectLayer(layerID),
      writer.write(this.passages, { percent, align: edit.align }),
      // Photoshop renames a text layer after its text, and refuses a move by nothing.
      setLayer({ name }),
      ...(Math.round(move.x) || Math.round(move.y)
        ? [onLayer('move', { to: offset({ x: Math.round(move.x), y: Math.round(move.y) }) })]
        : []),
    ];
    return { closing, problems: search.problems };
  }

  private async *proofs(settings: Command[]): Steps<Proof[]> {
    const { layerID, hasUserMask, hasVectorMask } = this.context.layer;
    const bounds = hasUserMask || hasVectorMask ? 'boundsNoMask' : 'boundsNoEffects';
    const [, ...results] = yield* ask<Record<string, unknown>[]>([
      selectLayer(layerID),
      ...settings.flatMap((setting) => [setting, getOfLayer(bounds), getOfLayer('textKey')]),
    ]);
    return settings.map((_, index) => ({
      ink: rectFrom(results[3 * index + 1][bounds] as Edges),
      text: results[3 * index + 2].textKey as TextInfo,
    }));
  }

  private async *fits(percent: number, mayCorrect = true): Steps<boolean> {
    const { edit, writer, placeholder } = this;
    const { align } = edit;
    const words = this.passages.flatMap(({ text, source }) =>
      longestWords(text).map((word) => ({ text: `${word}\n`, source })),
    );
    const realigned = align !== undefined && percent === 100;
    const others = isBox(placeholder)
      ? [
          writer.write(this.passages, { percent, align, box: 'tall' }),
          ...(words.length
            ? (['tall', 'vast'] as const).map((box) => writer.write(words, { percent, align: 'left', box }))
            : []),
        ]
      : realigned
        ? [
            writer.write(passagesOf(placeholder.textKey, placeholder.textKey)),
            writer.write(passagesOf(placeholder.textKey, placeholder.textKey), { align }),
          ]
        : [];
    const [real, ...proofs] = yield* this.proofs([writer.write(this.passages, { percent, align }), ...others]);

    const share = writer.sizeShareOf(real.text) / (edit.fit === 'width' ? 1 : percent / 100);
    if (Math.abs(share - 1) > SIZE_TOLERANCE) {
      if (!mayCorrect) throw wentAstray(edit);
      this.context.lessons.sizeFactors.set(edit.layerId, (writer.sizeFactor /= share));
      return yield* this.fits(percent, false);
    }
    // Photoshop's smart quotes may change characters, but never how many there are.
    if (real.text.textKey.trim().length !== edit.text.trim().length) throw wentAstray(edit);

    if (isBox(placeholder)) return sameInk(real, proofs[0]) && (!words.length || sameInk(proofs[1], proofs[2]));
    // Point text stays over the placeholder's extent when its alignment changes.
    if (realigned)
      this.nudge = { x: proofs[0].ink.left - proofs[1].ink.left, y: proofs[0].ink.top - proofs[1].ink.top };
    return isEmpty(real.ink) || contains(grow(edit.limit, 1), shift(real.ink, this.nudge.x, this.nudge.y));
  }

  /** How far to move a box so that `share` of its spare height lies above the text. */
  private async *drop(percent: number, share: number): Steps<Point> {
    const { edit, writer } = this;
    // Measured to the tail of a “p”, so that lines with and without descenders share a baseline.
    const tall = (passages: Passage[]): Command => writer.write(passages, { percent, align: edit.align, box: 'tall' });
    const [earlier, { text, source }] = [this.passages.slice(0, -1), this.passages[this.passages.length - 1]];
    const [real, followed, oneLine, twoLines] = yield* this.proofs([
      writer.write(this.passages, { percent, align: edit.align }),
      tall([...earlier, { text: `${text.trimEnd()}\np`, source }]),
      ...['p', 'p\np'].map((tail) => tall([{ text: tail, source }])),
    ]);
    if (!real.text.bounds || !followed.text.boundingBox) throw wentAstray(edit);
    const bottomOf = ({ text }: Proof): number => rectFrom(text.boundingBox).bottom;
    const spare = rectFrom(real.text.bounds).bottom - (bottomOf(followed) - bottomOf(twoLines) + bottomOf(oneLine));
    const { yx = 0, yy = 1 } = real.text.transform ?? {};
    const length = Math.max(0, spare) * share * this.pixelsPerUnit(followed);
    return { x: yx * length, y: yy * length };
  }

  /** Text is measured in points or in pixels; its ink in the document tells which. */
  private pixelsPerUnit({ ink, text }: Proof): number {
    const { xx = 1, xy = 0, yx = 0, yy = 1 } = text.transform ?? {};
    const turned = boundsOf(
      cornersOf(rectFrom(text.boundingBox)).map(({ x, y }) => ({ x: xx * x + yx * y, y: xy * x + yy * y })),
    );
    const seen = (widthOf(ink) + heightOf(ink)) / (widthOf(turned) + heightOf(turned));
    const perPoint = this.context.outline.resolution / 72;
    return Math.abs(Math.log(seen / perPoint)) < Math.abs(Math.log(seen)) ? perPoint : 1;
  }
}

export async function* setText(edit: TextEdit, context: EditContext): Steps<Outcome> {
  // Photoshop has no empty text layer.
  if (!edit.text) return { visible: false };
  const placeholder = context.layer.textKey;
  if (!placeholder) throw wentAstray(edit);
  const writer = new TextWriter(placeholder, edit.fit, context.outline.resolution, context.fonts);
  writer.sizeFactor = context.lessons.sizeFactors.get(edit.layerId) ?? 1;
  const passages = passagesOf(edit.text, placeholder.textKey);
  const { closing, problems = [] } = yield* new Typesetter(edit, passages, placeholder, writer, context).set();
  const styles = passages.map((passage) => writer.styleOf(passage));
  const missing = styles.flatMap((style) => context.fonts.substitution(style) ?? []);
  const merged = countLooks(styles) < countLooks(visibleStyles(placeholder)) ? [stylesMerged(placeOf(edit))] : [];
  return {
    closing,
    problems: [
      ...missing.map(({ font, standIn }) => standInProblem(font, standIn, placeOf(edit))),
      ...merged,
      ...problems,
    ],
  };
}
