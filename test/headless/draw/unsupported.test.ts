import { english } from '../../../src/core/i18n/message';
import { drawingProblems } from '../../../src/headless/draw/unsupported';
import { box, group, pixelLayer, psdDocument, px } from '../../support/psd';

const layer = (extra) => pixelLayer('Logo', box(0, 0, 4, 4), [0, 0, 0], extra);
const problemsOf = async (layers, options = {}) => drawingProblems(await psdDocument(4, 4, layers), options);
const bevel = { effects: { bevel: { enabled: true } } };
const shadow = (settings) => ({ effects: { dropShadow: [{ enabled: true, size: px(2), ...settings }] } });
const OPEN = [0, 0, 255, 255];

test.each([
  ['adjustment', { adjustment: { type: 'invert' } }],
  ['Bevel', bevel],
  ['Satin', { effects: { satin: { enabled: true } } }],
  [
    'contour',
    shadow({
      contour: {
        name: '',
        curve: [
          { x: 0, y: 255 },
          { x: 255, y: 0 },
        ],
      },
    }),
  ],
  ['noise', shadow({ noise: 0.2 })],
  ['Dissolve', { blendMode: 'dissolve' }],
  ['Knockout', { knockout: true }],
  [
    'Blend If',
    {
      blendingRanges: {
        compositeGrayBlendSource: [9, 9, 255, 255],
        compositeGraphBlendDestinationRange: OPEN,
        ranges: [],
      },
    },
  ],
])('%s is named with its layer', async (feature, extra) => {
  const problems = await problemsOf([layer(extra)]);
  expect(problems).toMatchObject([{ severity: 'warning', code: 'unsupported-feature', layer: 'Logo' }]);
  expect(english(problems[0].message)).toMatch(new RegExp(`${feature}.*Photoshop plugin`));
});

test('what is drawn exactly or switched off gets no warning', async () => {
  const layers = [
    layer(shadow({})),
    layer({ effects: { bevel: { enabled: false } } }),
    layer({ effects: { ...bevel.effects, disabled: true } }),
  ];
  expect(await problemsOf(layers)).toEqual([]);
});

test('layers that do not show count only when asked for', async () => {
  const layers = [group('Off', [layer(bevel)], { hidden: true }), layer({ ...bevel, clipping: true })];
  expect(await problemsOf(layers)).toEqual([]);
  expect(await problemsOf(layers, { includeHidden: true })).toHaveLength(2);
});
