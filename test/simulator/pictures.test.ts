import { readPsd } from 'ag-psd';
import sharp from 'sharp';
import { writeFileSync } from 'node:fs';
import { cornersOf, numbersOf, type Rect } from '../../src/core/geometry';
import { expectNear, grayProfile } from '../support/profiles';
import { box, fillLayer, mask, pixelLayer, smartObject } from '../support/psd';
import { bench, BLUE, current, named, newDocument, PSD, RED } from './bench';
import { enumerated } from './descriptors/values';

const frame = (rect: Rect) => numbersOf(cornersOf(rect));
const maskOf = (name: string) => ({ _ref: [{ _ref: 'channel', _enum: 'channel', _value: 'mask' }, named(name)] });
const PNG = { _obj: 'PNGFormat', method: enumerated('PNGMethod', 'quick') };
/** A file without layers, filled with one colour. */
function flatFile(mode: number, values: number[]) {
  const header = Buffer.from('384250530001000000000000000000000004000000040008' + '0'.repeat(32), 'hex');
  header.writeUInt16BE(values.length, 12);
  header.writeUInt16BE(mode, 24);
  return Buffer.concat([header, ...values.map((value) => Buffer.alloc(16, value))]);
}

describe('smart objects', () => {
  test.each([
    [{}, box(30, 45, 40, 10)],
    [{ replaceFollowsResolution: false }, box(10, 40, 80, 20)],
    [{ replaceKeepsCentre: false }, box(40, 40, 40, 10)],
  ])('new contents keep the scale, not the frame: %j', async (unsure, expected) => {
    const ps = bench({ unsure });
    const half = { width: 40, height: 40 };
    await ps.open([smartObject('twin', box(0, 0, 4, 4), RED, half), smartObject('s', box(40, 40, 20, 20), RED, half)]);
    await ps.play({ _obj: 'placedLayerReplaceContents', null: await ps.photo('a.jpg', 160, 40, BLUE, 144) });
    expectNear((await ps.get('smartObjectMore')).transform, frame(expected), 1e-9);
    expect(await ps.bounds()).toEqual(expected);
    expectNear(await ps.pixel(2, 1), [...BLUE, 255], 2);
  });

  test('converting takes the mask inside unless it is parked, and gives a new id', async () => {
    const ps = bench();
    await ps.open([
      pixelLayer('park', box(0, 0, 1, 1), RED),
      pixelLayer('p', box(-10, 10, 60, 60), RED, { id: 9, mask: mask(box(20, 20, 10, 10)) }),
    ]);
    const original = ps.activeId();
    await ps.play({ _obj: 'duplicate', _target: [current('document')] }, { _obj: 'newPlacedLayer' });
    expect(ps.layers()[1]).toMatchObject({ name: 'p', hasMask: false, frame: frame(box(20, 20, 10, 10)) });
    expect(ps.layers()[1].id).not.toBe(9);
    const hand = (from: string, to: string) => ({
      _obj: 'make',
      new: { _class: 'channel' },
      at: maskOf(to),
      using: maskOf(from),
    });
    await ps.play(
      { _obj: 'select', _target: [{ _ref: 'document', _id: original }] },
      hand('p', 'park'),
      { _obj: 'newPlacedLayer' },
      hand('park', 'p'),
    );
    expect(ps.layers()[1]).toMatchObject({ hasMask: true, frame: frame(box(-10, 10, 60, 60)) });
    expect([await ps.pixel(25, 25), (await ps.pixel(35, 25))[3]]).toEqual([[...RED, 255], 0]);
  });

  test('a placed picture shrinks to the canvas, and its document can be the contents of another', async () => {
    const ps = bench();
    await ps.play(newDocument('RGBColorMode', 'transparent'), {
      _obj: 'placeEvent',
      null: await ps.photo('a.png', 200, 200, BLUE),
    });
    expect(await ps.bounds()).toEqual(box(25, 0, 50, 50));
    await ps.save('inner.psd', PSD);
    await ps.open([smartObject('s', box(0, 0, 100, 100), RED)]);
    await ps.play(
      { _obj: 'placedLayerReplaceContents', null: await ps.file('inner.psd') },
      { _obj: 'placedLayerMakeCopy' },
    );
    expect(await ps.bounds()).toEqual({ left: 37, top: 37, right: 63, bottom: 63 });
    await ps.save('outer.psd', PSD);
    const saved = readPsd(ps.read('outer.psd'), { useRawData: true, skipThumbnail: true });
    expect(saved.linkedFiles?.map(({ name }) => name)).toEqual(['inner.psd', 'inner.psd']);
  });

  test('a damaged picture fails, and a raw file opens a dialog', async () => {
    const ps = bench();
    await ps.open([smartObject('s', box(0, 0, 9, 9), RED)]);
    for (const name of ['a.png', 'a.nef']) {
      writeFileSync(ps.real(name), 'no picture');
      expect((await ps.attempt({ _obj: 'placedLayerReplaceContents', null: await ps.file(name) }))[0]._obj).toBe(
        'error',
      );
    }
    expect([ps.violations, ps.dialogs]).toEqual([[], [expect.stringContaining('Camera Raw')]]);
  });
});

describe('modes', () => {
  test.each([
    ['Lab', 9, [128, 128, 128], 119],
    ['duotone', 8, [60], 60],
    ['CMYK', 4, [255, 255, 255, 255], 255],
  ])('%s must be converted before it is saved as PNG', async (_, mode, values, level) => {
    const ps = bench();
    await ps.openBytes(flatFile(mode, values));
    expect((await ps.save('a.png', PNG))._obj).toBe('error');
    expect(ps.violations.splice(0)).toEqual([expect.stringContaining('cannot be saved as png')]);
    await ps.play({
      _obj: 'convertToProfile',
      _target: [current('document')],
      to: 'sRGB IEC61966-2.1',
      intent: enumerated('intent', 'colorimetric'),
    });
    await ps.save('a.png', PNG);
    expectNear((await sharp(ps.read('a.png')).raw().toBuffer()).subarray(0, 3), [level, level, level], 2);
  });

  test('a JPEG needs 8 bits, which the DOM sets by name and not by number', async () => {
    const ps = bench();
    await ps.play(newDocument('RGBColorMode', 'white', 16));
    const saveAt = async (bitsPerChannel: unknown) => {
      await ps.modally(() => Object.assign(ps.modules.photoshop.app.activeDocument ?? {}, { bitsPerChannel }) && 0);
      return (await ps.save('a.jpg', { _obj: 'JPEG', extendedQuality: 10 }))._obj;
    };
    expect([await saveAt(8), await saveAt('bitDepth8')]).toEqual(['error', undefined]);
  });

  test('profiles are found by name in the system folder', async () => {
    const ps = bench({ platform: 'win32' });
    await ps.open([fillLayer('f', [188, 188, 188])]);
    const convert = {
      _obj: 'convertToProfile',
      _target: [current('document')],
      to: 'Linear',
      intent: enumerated('intent', 'image'),
      flatten: true,
    };
    expect((await ps.attempt(convert))[0].message).toMatch(/not installed/);
    writeFileSync(`${ps.profileFolder}/other-name.icc`, grayProfile(1, 'Linear'));
    await ps.play(convert);
    expectNear(await ps.pixel(5, 5), [128, 255]);
  });
});
