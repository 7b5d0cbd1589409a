import { type Rect } from '../../src/core/geometry';
import { atResolution, box, fillLayer, group, mask, pixelLayer, px, rgb, shapeLayer } from '../support/psd';
import { bench, BLUE, current, GREEN, move, named, newDocument, PSD, RED, select, set } from './bench';
import { enumerated, mapSides, percent, pixels, unit } from './descriptors/values';

const rectangle = (rect: Rect) => ({ _obj: 'rectangle', ...mapSides((side) => pixels(rect[side])) });
const transform = (keys: object) => ({
  _obj: 'transform',
  _target: [current('layer')],
  freeTransformCenterState: enumerated('quadCenterState', 'QCSAverage'),
  ...keys,
});
const COLOUR = { _obj: 'RGBColor', red: 0, grain: 0, blue: 255 };
const SHADOW = {
  dropShadow: [
    {
      enabled: true,
      color: rgb(GREEN),
      opacity: 1,
      distance: px(10),
      size: px(0),
      angle: 90,
      useGlobalLight: false,
      blendMode: 'normal' as const,
    },
  ],
};

describe('reading', () => {
  test('index 1 skips the Background, and a group follows its end marker and children', async () => {
    const ps = bench();
    await ps.play(newDocument('RGBColorMode', 'white'), {
      _obj: 'make',
      _target: [{ _ref: 'layer' }],
      using: { _obj: 'layer', name: 'above' },
    });
    const list = async (index: number) => {
      const [result] = await ps.attempt({
        _obj: 'multiGet',
        _target: [current('document')],
        extendedReference: [['name', 'layerKind', 'opacity'], { _obj: 'layer', index, count: -1 }],
      });
      return result.list?.map(Object.values);
    };
    expect(await list(1)).toEqual([['above', 1, 255]]);
    expect(await list(0)).toEqual([
      ['Background', 1, 255],
      ['above', 1, 255],
    ]);
    await ps.open([group('g', [fillLayer('f', RED, { opacity: 0.2 })])]);
    expect(await list(1)).toEqual([
      ['</Layer group>', 13, 255],
      ['f', 11, 51],
      ['g', 7, 255],
    ]);
    expect(await list(0)).toBeUndefined();
  });

  test.each([
    [false, unit('distanceUnit', 5)],
    [true, pixels(10)],
  ])('sizes come in points; paths in pixels: %s', async (pathInPixels, left) => {
    const ps = bench({ unsure: { pathInPixels } });
    await ps.open([shapeLayer('s', box(10, 20, 30, 40), RED)], atResolution(144));
    expect(await ps.get('width', current('document'))).toEqual(unit('distanceUnit', 50));
    const [{ pathContents }] = await ps.play({
      _obj: 'get',
      _target: [{ _ref: 'path', _enum: 'path', _value: 'vectorMask' }, named('s')],
    });
    const { horizontal } = pathContents.pathComponents[0].subpathListKey[0].points[0].anchor;
    expect(horizontal).toEqual({ ...left, _value: expect.closeTo(left._value, 3) });
  });

  test.each([
    [false, box(0, 0, 100, 100)],
    [true, box(10, 10, 5, 5)],
  ])('a mask that is white outside, trimmed: %s', async (maskTrimmedToStored, expected) => {
    const ps = bench({ unsure: { maskTrimmedToStored } });
    await ps.open([fillLayer('f', RED, { id: 4, mask: mask(box(10, 10, 5, 5), 0, 255) })]);
    const { imageData, sourceBounds } = await ps.modally(() =>
      ps.modules.photoshop.imaging.getLayerMask({ layerID: 4 }),
    );
    expect(sourceBounds).toEqual(expected);
    expect([...(await imageData.getData())].filter((value) => !value)).toHaveLength(25);
  });
});

describe('layers', () => {
  test('a linked mask moves with its layer, and an unlinked one stays', async () => {
    const ps = bench();
    await ps.open([pixelLayer('p', box(0, 0, 60, 60), RED, { mask: mask(box(20, 20, 10, 10)) })]);
    await ps.play(move(5, 7));
    expect(await ps.bounds()).toEqual(box(25, 27, 10, 10));
    await ps.play(set('layer', { _obj: 'layer', userMaskLinked: false }), move(5, 0));
    expect([await ps.bounds(), await ps.bounds('boundsNoMask')]).toEqual([box(25, 27, 10, 10), box(10, 7, 60, 60)]);
  });

  test('linked layers move together until one is unlinked, and a lock stops them', async () => {
    const ps = bench();
    await ps.open([
      pixelLayer('a', box(0, 0, 5, 5), RED, { linkGroup: 1, protected: { position: true } }),
      pixelLayer('b', box(50, 50, 5, 5), BLUE, { linkGroup: 1 }),
    ]);
    expect((await ps.attempt(move(10, 0)))[0].message).toMatch(/locked/);
    await ps.play(select('a'), {
      _obj: 'applyLocking',
      _target: [current('layer')],
      layerLocking: { _obj: 'layerLocking', protectNone: true },
    });
    await ps.play(move(10, 0), { _obj: 'unlinkSelectedLayers', _target: [current('layer')] }, move(0, 10), select('b'));
    expect([await ps.pixel(12, 12), await ps.bounds()]).toEqual([[...RED, 255], box(60, 50, 5, 5)]);
  });

  test('a transform scales and then turns about the centre', async () => {
    const ps = bench();
    await ps.open([pixelLayer('p', box(40, 45, 20, 10), (x) => (x < 50 ? RED : BLUE))]);
    await ps.play(transform({ width: percent(200), angle: unit('angleUnit', 90) }));
    expect([await ps.pixel(50, 33), await ps.pixel(50, 67)]).toEqual([
      [...RED, 255],
      [...BLUE, 255],
    ]);
    expect((await ps.pixel(35, 50))[3]).toBe(0);
  });

  test('an edit lands on the selected layer, whichever it names', async () => {
    const ps = bench();
    await ps.open([fillLayer('a', RED), fillLayer('b', RED)]);
    await ps.play({ _obj: 'set', _target: [named('a')], to: { _obj: 'layer', opacity: percent(50) } });
    expect(ps.layers().map(({ opacity }) => opacity)).toEqual([255, 128]);
  });

  test('effects that are read can be set on another layer', async () => {
    const ps = bench();
    await ps.open([
      pixelLayer('a', box(10, 10, 10, 10), RED, { effects: SHADOW }),
      pixelLayer('b', box(50, 10, 10, 10), RED),
    ]);
    const to = await ps.get('layerEffects', named('a'));
    await ps.play(
      { _obj: 'set', _target: [{ _ref: 'property', _property: 'layerEffects' }, named('b')], to },
      select('a'),
      { _obj: 'disableLayerStyle', _target: [current('layer')] },
    );
    expect([await ps.pixel(55, 25), (await ps.pixel(15, 25))[3]]).toEqual([[...GREEN, 255], 0]);
  });

  test('a document built from nothing is saved with its layers and mask', async () => {
    const ps = bench();
    const selection = (rect: Rect) => ({
      _obj: 'set',
      _target: [{ _ref: 'channel', _property: 'selection' }],
      to: rectangle(rect),
    });
    await ps.play(
      newDocument('RGBColorMode', 'white'),
      { _obj: 'make', _target: [{ _ref: 'layer' }] },
      selection(box(0, 0, 20, 20)),
      { _obj: 'fill', using: enumerated('fillContents', 'color'), color: COLOUR },
      selection(box(0, 0, 10, 20)),
      {
        _obj: 'make',
        new: { _class: 'channel' },
        at: { _ref: 'channel', _enum: 'channel', _value: 'mask' },
        using: enumerated('userMaskEnabled', 'revealSelection'),
      },
      {
        _obj: 'make',
        _target: [{ _ref: 'contentLayer' }],
        using: {
          _obj: 'contentLayer',
          type: { _obj: 'solidColorLayer', color: COLOUR },
          shape: rectangle(box(50, 0, 20, 20)),
        },
      },
      set('contentLayer', { _obj: 'solidColorLayer', color: { ...COLOUR, red: 255, blue: 0 } }),
    );
    expect(await ps.save('built.psd', PSD)).toEqual({});
    await ps.user.open(ps.real('built.psd'));
    expect(ps.layers().map(({ kind, background, hasMask }) => [kind, background, hasMask])).toEqual([
      ['pixel', true, false],
      ['pixel', false, true],
      ['shape', false, false],
    ]);
    expect([await ps.pixel(5, 5), await ps.pixel(15, 5), await ps.pixel(60, 5)]).toEqual([
      [...BLUE, 255],
      [255, 255, 255, 255],
      [...RED, 255],
    ]);
  });
});
