import fc from 'fast-check';
import { rectOf } from '../../../src/core/geometry';
import { allLayers, withLayers } from '../../../src/headless/document';
import { BLEND_MODES } from '../../../src/headless/draw/blend-modes';
import { Easel } from '../../../src/headless/draw/easel';
import { Painter } from '../../../src/headless/draw/painter';
import { Preparer } from '../../../src/headless/draw/prepare';
import { blank, solid } from '../../../src/headless/draw/raster';
import { recolour } from '../../../src/headless/draw/recolour';
import { Stack } from '../../../src/headless/draw/stack';
import { box, group, mask, pixelLayer, psdDocument, px, rgb, shapeLayer } from '../../support/psd';
import { blendIf } from './fixtures';

const between = (min, max) => fc.integer({ min, max });
const rarely = (arbitrary, usual = undefined) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, { arbitrary, weight: 1 });
const rects = fc
  .tuple(between(-6, 34), between(-6, 34), between(1, 20), between(1, 20))
  .map((numbers) => box(...numbers));
const colours = fc.tuple(between(0, 255), between(0, 255), between(0, 255));
const modes = fc.constantFrom('dissolve', ...Object.keys(BLEND_MODES).filter((mode) => mode !== 'subtraction'));
const effect = (fields) =>
  fc.record({ enabled: fc.constant(true), color: colours.map(rgb), opacity: fc.constant(0.8), ...fields });
const size = between(0, 5).map(px);
const shadows = rarely(fc.tuple(effect({ size, distance: size, angle: between(0, 359) })));

const settings = fc.record({
  hidden: rarely(fc.constant(true)),
  clipping: rarely(fc.constant(true)),
  opacity: rarely(fc.constant(0.6), 1),
  fillOpacity: rarely(fc.constant(0.4)),
  knockout: rarely(fc.boolean()),
  deepKnockout: fc.boolean(),
  transparencyShapesLayer: rarely(fc.boolean()),
  channelBlendingRestrictions: rarely(fc.subarray([0, 2])),
  blendingRanges: rarely(rarely(fc.constant(blendIf({ own: [20, 90, 255, 255], under: [0, 0, 120, 220] })))),
  mask: rarely(fc.tuple(rects, between(0, 255), fc.constantFrom(0, 255)).map((parts) => mask(...parts))),
  effects: rarely(
    fc.record({
      dropShadow: shadows,
      innerShadow: shadows,
      stroke: rarely(fc.tuple(effect({ size, position: fc.constantFrom('inside', 'center', 'outside') }))),
    }),
  ),
});

const adjustmentLayer = (name, _rect, [reds], extra) => ({
  name,
  adjustment: { type: 'black & white', reds },
  ...extra,
});

const leaves = fc
  .tuple(
    fc.constantFrom(pixelLayer, shapeLayer, adjustmentLayer),
    rects,
    colours,
    between(0, 400),
    settings,
    rarely(modes, 'normal'),
  )
  .map(([build, rect, colour, alpha, extra, blendMode]) =>
    build('L', rect, [...colour, Math.min(255, alpha)], { ...extra, blendMode }),
  );

function layerLists(depth) {
  const groups = () =>
    fc
      .tuple(layerLists(depth - 1), settings, rarely(modes, 'pass through'))
      .map(([children, extra, blendMode]) => group('G', children, { ...extra, blendMode }));
  return fc.array(depth ? fc.oneof(leaves, groups()) : leaves, { minLength: 1, maxLength: 4 });
}

const edits = fc.record({
  index: fc.nat(),
  toggle: fc.boolean(),
  rect: rarely(rects, box(10, 10, 9, 9)),
  colour: colours,
});

function edited(document, { index, toggle, rect, colour }) {
  const layers = allLayers(document.layers);
  const layer = layers[index % layers.length];
  if (toggle || layer.kind === 'group' || layer.record.adjustment)
    return { ...layer, record: { ...layer.record, hidden: !layer.record.hidden } };
  return layer.kind === 'shape' ? recolour(layer, colour, document) : { ...layer, drawn: solid(rect, colour) };
}

/** A clear pixel has no colour to compare. */
const bytesOf = ({ planes, alpha }) =>
  Buffer.concat([...planes.map((plane) => plane.map((value, at) => alpha[at] && value)), alpha]);

/** Without anything that the painter keeps, skips or cuts into bands. */
function inOnePiece(document) {
  const stack = new Stack(new Preparer(document));
  const [picture, steps] = [blank(rectOf(document), 3), stack.steps(document.layers)];
  stack.draw(picture, steps, stack.groundOf(steps));
  return picture;
}

test('row after row, redrawing what the edits reach gives the same picture as drawing everything', async () => {
  const rows = fc.array(fc.array(edits, { maxLength: 3 }), { minLength: 3, maxLength: 6 });
  // Opening a file is the slow part, so one file holds every template as a group.
  const stacks = fc.sample(layerLists(2), 400);
  const file = await psdDocument(
    40,
    40,
    stacks.map((layers) => group('Template', layers)),
  );
  fc.assert(
    fc.property(fc.nat(stacks.length - 1), rows, fc.constantFrom(150, 1600), (choice, batch, band) => {
      const template = { ...file, layers: file.layers[choice].children };
      const painter = new Painter(template, band);
      const documents = batch.map((row) =>
        withLayers(
          template,
          row.map((edit) => edited(template, edit)),
        ),
      );
      const pictures = documents.map((document) => painter.paint(document));
      return documents.every((document, index) => bytesOf(pictures[index]).equals(bytesOf(inOnePiece(document))));
    }),
    { numRuns: stacks.length },
  );
});

test('hiding the one layer that blends redraws all of a group that has clipped layers', async () => {
  const faint = pixelLayer('Faint', box(0, 0, 1, 1), [255, 0, 0, 128]);
  const blending = pixelLayer('Blending', box(1, 0, 1, 1), [9, 9, 9], { blendMode: 'multiply' });
  const template = await psdDocument(2, 1, [
    pixelLayer('Paper', box(0, 0, 2, 1), [0, 0, 255]),
    group('Base', [faint, blending]),
    { clipping: true, adjustment: { type: 'invert' } },
  ]);
  const hidden = withLayers(template, [edited(template, { index: 3, toggle: true })]);
  expect(bytesOf(new Painter(template).paint(hidden))).toEqual(bytesOf(new Painter(hidden).paint(hidden)));
});

test('however many layers lie under a change or in a Normal group over it, later rows blend the same few', async () => {
  const blendsARow = async (count: number) => {
    const washes = () => Array.from({ length: count }, () => pixelLayer('Wash', box(0, 0, 4, 4), [9, 99, 9, 30]));
    const template = await psdDocument(4, 4, [
      ...washes(),
      pixelLayer('Photo', box(0, 0, 2, 4), [255, 0, 0]),
      group('Over', washes(), { blendMode: 'normal' }),
    ]);
    const painter = new Painter(template);
    const row = () =>
      painter.paint(
        withLayers(template, [edited(template, { index: count, rect: box(0, 0, 2, 4), colour: [1, 2, 3] })]),
      );
    for (let warming = 0; warming < 3; warming++) row();
    const blends = jest.spyOn(Easel.prototype, 'beside');
    const flattenings = jest.spyOn(Stack.prototype, 'draw');
    row();
    const counts = [blends, flattenings].map(({ mock }) => mock.calls.length);
    jest.restoreAllMocks();
    return counts;
  };
  // The photo and the group, in one pass.
  expect([await blendsARow(2), await blendsARow(30)]).toEqual([
    [2, 1],
    [2, 1],
  ]);
});
