import type { LayerTextData } from 'ag-psd';
import type { Run } from '../../../src/headless/fonts/settings';
import { matrixOf } from '../../../src/headless/matrix';
import { characterRuns, paragraphRuns, styleAt, type CharacterStyle } from '../../../src/headless/text/styles';
import type { State } from '../model/state';
import { Dialog, Refusal, Violation } from '../refusal';
import type { Session } from '../session';
import { boxUnitsAPixel, styleRunsOf } from './text-read';
import * as styles from './text-styles';
import * as value from './values';
import type { Descriptor } from './values';

const TEXT_KEYS = [
  ...['textKey', 'textStyleRange', 'paragraphStyleRange', 'kerningRange', 'textShape', 'transform', 'textClickPoint'],
  ...['bounds', 'boundingBox', 'warp', 'textGridding', 'orientation', 'antiAlias'],
];
const IGNORED_STYLE_KEYS = ['styleSheetHasParent', 'fontAvailable', 'fontScript', 'fontTechnology', 'baseParentStyle'];

interface RangeKind<Style> {
  name: string;
  settings: styles.Setting<Style>[];
  old: Run<Style>[];
  defaults: Style;
}

function runsFrom<Style>(
  sent: unknown,
  length: number,
  kind: RangeKind<Style>,
  context: styles.TextContext,
): Run<Style>[] {
  const { name, settings, old, defaults } = kind;
  const styleOf = (style: unknown): Descriptor =>
    value.instanceOf(style, name, [...styles.keysOf(settings), ...IGNORED_STYLE_KEYS]);
  const fallback = context.session.unsure.partialStyleResets ? styles.describeStyle(settings, defaults, context) : {};
  let covered = 0;
  const runs = value.listOf(sent).map((each) => {
    const range = value.instanceOf(each, `${name}Range`, ['from', 'to', name]);
    const from = value.numberOf(range.from, 0);
    if (from !== covered && covered < length) throw new Violation(`A ${name}Range starts at ${from}, not ${covered}`);
    covered = value.numberOf(range.to, from);
    const own = styleOf(range[name]);
    const sources = [own, value.optional(own.baseParentStyle, styleOf) ?? {}, fallback];
    return { end: covered, style: { ...styleAt(old, from), ...styles.changesOf(settings, sources, context) } };
  });
  if (covered < length || !runs.length)
    throw new Violation(`The ${name}Range covers ${covered} of ${length} characters`);
  return runs;
}

/** As ag-psd holds runs: by length, the last reaching to the end. */
function stored<Style>(runs: Run<Style>[], length: number): { length: number; style: Style }[] {
  const starts = runs.map((_, at) => (at ? runs[at - 1].end : 0));
  const kept = runs
    .map((run, at) => ({ ...run, start: starts[at] }))
    .filter(({ start, end }, at) => !at || start < Math.min(end, length));
  return kept.map(({ start, end, style }, at) => ({ length: (at === kept.length - 1 ? length : end) - start, style }));
}

/** A font that is asked for and absent is silently replaced. One that the layer already lacked stays missing. */
function withStyles(
  old: LayerTextData,
  next: LayerTextData,
  runs: Run<CharacterStyle>[],
  session: Session,
): LayerTextData {
  const had = characterRuns(old).map(({ style }) => style.font.name);
  const substitute = session.installedFonts()[0]?.postScriptName ?? 'MyriadPro-Regular';
  const styleRuns = stored(runs, next.text.length).map(({ length, style }) => {
    const { name } = style.font;
    const missing = !session.hasFont(name);
    if (missing && had.includes(name) && session.unsure.missingFontPrompts)
      throw new Dialog(`The font ${name} is missing`);
    return {
      length,
      style: { ...style, kerning: 0, font: missing && !had.includes(name) ? { name: substitute } : style.font },
    };
  });
  return { ...next, style: styleRuns[0].style, styleRuns: styleRuns.length > 1 ? styleRuns : undefined };
}

function transformOf({ transform, textClickPoint }: Descriptor, old: LayerTextData, state: State): number[] {
  const matrix: number[] = matrixOf(old.transform);
  if (transform) {
    const { xx, xy, yx, yy } = value.instanceOf(transform, 'transform', ['xx', 'xy', 'yx', 'yy', 'tx', 'ty']);
    matrix.splice(0, 4, ...[xx, xy, yx, yy].map((part) => value.numberOf(part)));
  }
  if (textClickPoint) {
    const { horizontal, vertical } = value.instanceOf(textClickPoint, 'paint', ['horizontal', 'vertical']);
    matrix[4] = (value.amountOf(horizontal, 'percentUnit') * state.width) / 100;
    matrix[5] = (value.amountOf(vertical, 'percentUnit') * state.height) / 100;
  }
  return matrix;
}

function shapeOf(sent: unknown, context: styles.TextContext): Partial<LayerTextData> {
  const keys = ['char', 'bounds', 'orientation', 'transform', 'rowCount', 'columnCount'];
  const { char, bounds } = value.instanceOf(value.listOf(sent)[0], 'textShape', keys);
  if (value.choiceOf(char, 'char', ['box', 'paint']) === 'paint') return { shapeType: 'point', boxBounds: undefined };
  const sides = value.instanceOf(bounds, 'rectangle', value.SIDES);
  const { left, top, right, bottom } = value.mapSides((side) => value.numberOf(sides[side]) / boxUnitsAPixel(context));
  if (right <= left || bottom <= top) throw new Violation('The text box is empty');
  return { shapeType: 'box', boxBounds: [left, top, right, bottom] };
}

function contentOf(sent: unknown, session: Session): string {
  const text = value.textOf(sent);
  if (!text && session.unsure.emptyTextFails)
    throw new Refusal('The parameters for command “Set” are not currently valid.');
  if (text.includes('\n')) session.records.violations.push('set: lines end in \\r; \\n draws a box');
  return text.replaceAll('\n', '\u25a1').replaceAll('\r', '\n');
}

export function writtenText(old: LayerTextData, to: unknown, state: State, session: Session): LayerTextData {
  const { unsure } = session;
  const sent = value.instanceOf(to, 'textLayer', TEXT_KEYS);
  const text = 'textKey' in sent ? contentOf(sent.textKey, session) : old.text;
  const moved = { ...old, text, transform: transformOf(sent, old, state) };
  const context = styles.contextOf(moved, state, session);
  const carried = <Style>(runs: Run<Style>[]): Run<Style>[] =>
    'textKey' in sent && unsure.mixedStylesCollapse ? runs.slice(0, 1) : runs;
  const shrink = 'textKey' in sent && unsure.sizeChangesWithContents ? context.scale : 1;

  const character = {
    name: 'textStyle',
    settings: styles.CHARACTER_SETTINGS,
    old: styleRunsOf(old),
    defaults: styles.defaultCharacter(state),
  };
  const runs = sent.textStyleRange
    ? runsFrom(sent.textStyleRange, text.length, character, context)
    : carried(character.old).map(({ end, style }) => ({ end, style: { ...style, fontSize: style.fontSize / shrink } }));

  const paragraph = {
    name: 'paragraphStyle',
    settings: styles.PARAGRAPH_SETTINGS,
    old: paragraphRuns(old),
    defaults: styles.defaultParagraph(),
  };
  const blocks = stored(
    sent.paragraphStyleRange
      ? runsFrom(sent.paragraphStyleRange, text.length, paragraph, context)
      : carried(paragraph.old),
    text.length,
  );
  const next = {
    ...moved,
    ...value.optional(sent.textShape, (shape) => shapeOf(shape, context)),
    paragraphStyle: blocks[0].style,
    paragraphStyleRuns: blocks.length > 1 ? blocks : undefined,
  };
  return withStyles(old, next, runs, session);
}
