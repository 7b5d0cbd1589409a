import type { Layer as LayerRecord } from 'ag-psd';
import { onceEach } from '../../core/basics/memo';
import { isNear, widthOf, type Rect } from '../../core/geometry';
import type { Document, Layer } from '../document';
import type { FontLibrary } from '../fonts/library';
import { hasCachedPixels } from '../read/pixels';
import { rectOfBounds } from '../read/units';
import { layOut } from './layout';
import { inkOf, marksOf, unwarpedInkOf } from './marks';
import { matrixOf, scaleOf } from '../matrix';
import { outlineFrameOf } from './outline-frame';
import { shapeText } from './shape';

/** What hinting and rounding account for, in pixels, and what kerning does, as a share of the width. */
const SLACK = { pixels: 3, share: 0.01 };

function agree(ours: Rect, theirs: Rect, pixel: number): boolean {
  const slack = SLACK.pixels * pixel + SLACK.share * widthOf(theirs);
  return isNear(ours, theirs, slack);
}

/** Whether a layer's own words cover what Photoshop's did, and whether a line had to be wrapped. */
interface Trial {
  agrees: boolean;
  wraps: boolean;
}

/** Every row asks about the same layers. */
const trialsWith = onceEach<FontLibrary, WeakMap<LayerRecord, Trial | undefined>>(() => new WeakMap());

/** Sets a layer's own words as a test, against its pixels or the bounds that Photoshop noted. Nothing when it has neither. */
export function trySavedText({ record }: Layer, document: Document, fonts: FontLibrary): Trial | undefined {
  const trials = trialsWith(fonts);
  if (!trials.has(record)) trials.set(record, trialOf(record, document, fonts));
  return trials.get(record);
}

function trialOf(record: LayerRecord, document: Document, fonts: FontLibrary): Trial | undefined {
  const { text, left = 0, top = 0, right = 0, bottom = 0 } = record;
  if (!text || !(text.boundingBox ?? hasCachedPixels(record))) return undefined;
  const settings = fonts.settingsFor(text, document.record);
  const paragraphs = shapeText(text, settings, fonts);
  const layout = layOut(paragraphs, text, outlineFrameOf(text, settings.frame));
  const pixel = 1 / scaleOf(matrixOf(text.transform));
  const byBounds = text.boundingBox && agree(unwarpedInkOf(layout, text), rectOfBounds(text.boundingBox), pixel);
  return {
    agrees:
      byBounds || (hasCachedPixels(record) && agree(inkOf(marksOf(layout, text)), { left, top, right, bottom }, 1)),
    wraps: layout.overflows || (layout.box !== undefined && layout.lines.length > paragraphs.length),
  };
}
