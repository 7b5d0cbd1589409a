import type { LayerTextData } from 'ag-psd';
import { remembered } from '../../core/basics/collections';
import { placeOf, type TextEdit } from '../../core/edit';
import { contains, grow, isEmpty } from '../../core/geometry';
import { msg } from '../../core/i18n/message';
import { FitSearch } from '../../core/layout/fit-text';
import { stylesMerged } from '../../core/layout/merged-styles';
import { failure, type Place, type Problem } from '../../core/problem';
import type { Document, Layer } from '../document';
import { liveText } from '../edit/live-text';
import { seenLookAt } from '../edit/text-look';
import type { FontLibrary } from '../fonts/library';
import type { LiveText } from '../fonts/settings';
import { unsupported } from '../support';
import { layOut, type Layout } from './layout';
import { inkOf, marksOf, type Mark } from './marks';
import { rasterise } from './rasterise';
import { alignedVertically, overPlaceholder, scaled, settingsAfter, withFreshBounds } from './rewrite';
import { characterRuns, paragraphRuns } from './styles';
import { typeset } from './typeset';

export interface TextResult {
  layer: Layer;
  problems: Problem[];
}

/** Live text, where its lines fall, and what a user should know about it. */
interface Setting {
  text: LayerTextData;
  layout: Layout;
  /** If they have been worked out already. */
  marks?: Mark[];
  problems: Problem[];
}

/** Ink may leave its limit by this much, in pixels, before anything visible is lost. */
const INK_SLACK = 0.5;

/** The most that a cell holds in Google Sheets, and more than in Excel. Memory grows with each character. */
const LONGEST = 50_000;

/** The layer with the edit's text, both drawn and as live text that says the same. */
export async function setText(
  layer: Layer,
  edit: TextEdit,
  document: Document,
  fonts: FontLibrary,
): Promise<TextResult> {
  const setting = fitEdit(layer, edit, document, fonts);
  return draw(layer, { ...setting, text: withFreshBounds(setting.text, setting.layout) }, document);
}

/** The problems that `setText` would have, without drawing. */
export function checkText(layer: Layer, edit: TextEdit, document: Document, fonts: FontLibrary): Promise<Problem[]> {
  return Promise.resolve().then(() => fitEdit(layer, edit, document, fonts).problems);
}

/** The layer drawn from its own text, with all its styles, in place of the pixels that Photoshop cached. */
export async function redrawText(layer: Layer, document: Document, fonts: FontLibrary): Promise<TextResult> {
  const place = { layer: layer.name };
  const text = textOf(layer, place);
  const { paragraphs, frame, problems } = typeset(text, { layer, document, fonts, place });
  const layout = layOut(paragraphs, text, frame);
  if (breaksElsewhere(text, layout)) problems.push(unsupported(msg('hyphenation or the every-line composer'), place));
  return draw(layer, { text, layout, problems }, document);
}

/** Hyphenation is on by default, so it counts only where it acted here or Photoshop's ink ends elsewhere. */
function breaksElsewhere(text: LayerTextData, layout: Layout): boolean {
  if (layout.lines.some(({ pieces }) => pieces.at(-1)?.cluster.breakAfter === 'syllable')) return true;
  const [theirs, ours] = [text.boundingBox, withFreshBounds(text, layout).boundingBox];
  if (!theirs || !ours || !layout.box || layout.lines.length <= text.text.split('\n').length) return false;
  const differs = (['right', 'bottom'] as const).some(
    (side) => Math.abs(theirs[side].value - ours[side].value) > layout.lines[0].ascent,
  );
  return differs && paragraphRuns(text).some(({ style }) => style.autoHyphenate || style.everyLineComposer);
}

function textOf({ record }: Layer, place: Place): LayerTextData {
  if (record.text) return record.text;
  const message = msg('This layer’s text could not be read. Save the template again in Photoshop.');
  throw failure('text-unreadable', message, place);
}

function fitEdit(layer: Layer, edit: TextEdit, document: Document, fonts: FontLibrary): Setting {
  const place = placeOf(edit);
  const placeholder = textOf(layer, place);
  if (edit.text.length > LONGEST) {
    const message = msg('The text has more than {count} characters. Look for a quotation mark that is never closed.', {
      count: LONGEST,
    });
    throw failure('text-too-long', message, place);
  }
  const settings = fonts.settingsFor(placeholder, document.record);
  const live = liveText(placeholder, edit, document.space, () => fonts.allFaces());
  const full: LiveText = {
    // An origin is final.
    ...(edit.origin ? live.text : overPlaceholder(live.text, live.anchorFrom, placeholder, settings, fonts)),
    settings: settingsAfter(edit, placeholder, settings),
  };
  const { paragraphs, frame, problems } = typeset(full, { layer, document, fonts, place });
  problems.unshift(...live.problems);
  const ends = characterRuns(placeholder).map(({ end }) => end);
  problems.push(...stylesMerged(edit, placeholder.text, ends, (at) => seenLookAt(placeholder, at, document.space)));

  const search = new FitSearch(edit);
  const trials = new Map<number, Omit<Setting, 'problems'>>();
  const at = (percent: number): Omit<Setting, 'problems'> =>
    remembered(trials, percent, () => {
      const text = scaled(full, edit.fit, percent);
      return { text, layout: layOut(paragraphs, text, frame) };
    });
  for (let percent = search.next(); percent !== undefined; percent = search.next())
    search.report(percent, fits(at(percent), edit));
  const fitted = at(search.percent);
  const text = alignedVertically(fitted.text, fitted.layout, edit);
  const marks = text === fitted.text ? fitted.marks : undefined;
  return { text, layout: fitted.layout, marks, problems: [...problems, ...search.problems] };
}

function fits(setting: Omit<Setting, 'problems'>, { limit }: TextEdit): boolean {
  const { text, layout } = setting;
  if (layout.box) return !layout.overflows;
  const ink = inkOf((setting.marks = marksOf(layout, text)));
  return isEmpty(ink) || contains(grow(limit, INK_SLACK), ink);
}

async function draw(layer: Layer, { text, layout, marks, problems }: Setting, document: Document): Promise<TextResult> {
  const drawn = await rasterise(marks ?? marksOf(layout, text), text.antiAlias, document);
  return { layer: { ...layer, drawn, record: { ...layer.record, text } }, problems };
}
