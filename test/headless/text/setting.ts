import type { Layer as LayerRecord, Psd } from 'ag-psd';
import type { TextEdit } from '../../../src/core/edit';
import { boundsOfCoverage, rectOf } from '../../../src/core/geometry';
import type { Raster } from '../../../src/headless/document';
import { FontLibrary } from '../../../src/headless/fonts/library';
import { checkText, redrawText, setText, type TextResult } from '../../../src/headless/text/edit';
import { psdDocument } from '../../support/psd';
import { POPPINS } from '../fonts/font-files';

export const CANVAS = { width: 600, height: 400 };

export const poppinsOnly = FontLibrary.open({ folders: [POPPINS], system: false });

/** The bounds of the pixels that are at least half covered. */
export const inkOf = ({ alpha, rect }: Raster) =>
  boundsOfCoverage(
    alpha.map((value) => value >> 7),
    rect,
  );

function summary({ layer, problems }: TextResult) {
  const { drawn, record } = layer;
  if (!drawn || !record.text) throw new Error('The layer was not drawn');
  return { layer, problems, drawn, text: record.text, ink: inkOf(drawn), codes: problems.map(({ code }) => code) };
}

/** A document of one text layer, with the ways to set its text. */
export async function template(record: LayerRecord, library = poppinsOnly, extra: Partial<Psd> = {}) {
  const [fonts, document] = await Promise.all([library, psdDocument(CANVAS.width, CANVAS.height, [record], extra)]);
  const [layer] = document.layers;
  const editOf = (text: string, options: Partial<TextEdit>): TextEdit => ({
    ...{ kind: 'text', layerId: layer.id, layer: layer.name, column: 'head' },
    ...{ text, fit: 'off', floor: 25, limit: rectOf(CANVAS) },
    ...options,
  });
  return {
    document,
    layer,
    set: async (text: string, options: Partial<TextEdit> = {}) =>
      summary(await setText(layer, editOf(text, options), document, fonts)),
    check: (text: string, options: Partial<TextEdit> = {}) => checkText(layer, editOf(text, options), document, fonts),
    redraw: async () => summary(await redrawText(layer, document, fonts)),
  };
}

export const withText = (record: LayerRecord, more: Partial<NonNullable<LayerRecord['text']>>): LayerRecord => ({
  ...record,
  text: { text: '', ...record.text, ...more },
});

export function expectNear(actual: number, expected: number, within = 1) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(within);
}
