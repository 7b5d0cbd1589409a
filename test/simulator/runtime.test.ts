import { existsSync, writeFileSync } from 'node:fs';
import { box, fillLayer, pixelLayer } from '../support/psd';
import { bench, current, move, RED, set } from './bench';

const HIDE = { _obj: 'hide', _target: [current('layer')] };
const PATH = { _ref: 'path', _enum: 'path', _value: 'vectorMask' };
const DUPLICATE = { _obj: 'duplicate', _target: [current('document')] };

test.each([
  ['an invented command', { _obj: 'replaceImage' }],
  ['an invented key', { ...HIDE, quietly: true }],
  ['an invented property', { _obj: 'get', _target: [{ _property: 'maskBounds' }, current('layer')] }],
  ['a path for a token', { _obj: 'open', null: { _path: '/a.psd', _kind: 'local' } }],
  ['the wrong kind of layer', set('textLayer', { _obj: 'textLayer', textKey: 'a' })],
  ['a vector mask made like a pixel mask', { _obj: 'make', new: { _class: 'path' }, at: PATH, using: PATH }],
  ['a number that is none', move(NaN, 0)],
])('%s is an error and a violation, and stops the list', async (_, descriptor) => {
  const ps = bench();
  await ps.open([fillLayer('f', RED)]);
  const before = ps.documents();
  expect(await ps.attempt(descriptor, HIDE)).toEqual([expect.objectContaining({ _obj: 'error' })]);
  expect([ps.violations.length, ps.documents()]).toEqual([1, before]);
});

test('changes need a modal scope, and members need evidence', async () => {
  const ps = bench();
  await ps.open([fillLayer('f', RED)]);
  await ps.action.batchPlay([HIDE], {});
  expect(Reflect.get(ps.modules.fs, 'existsSync')).toBeUndefined();
  expect(ps.violations).toEqual([expect.stringContaining('modal scope'), expect.stringContaining('fs.existsSync')]);
});

test('after Escape every batchPlay throws, and only a registered copy is closed', async () => {
  const ps = bench();
  const id = await ps.open([fillLayer('f', RED)]);
  ps.escapeAfter(1, 'hide');
  await ps.modally(async (context) => {
    const [, { documentID }] = await ps.action.batchPlay([DUPLICATE, DUPLICATE], {});
    await context.hostControl.registerAutoCloseDocument(Number(documentID));
    await ps.action.batchPlay([HIDE], {});
    expect([context.isCancelled, { ...context }]).toEqual([true, {}]);
    await expect(ps.action.batchPlay([HIDE], {})).rejects.toMatchObject({ number: -128 });
  });
  expect(ps.documents().map((each) => each.id === id)).toEqual([true, false]);
  await ps.play(HIDE);
});

test('a throw rolls suspended history back and loses its class', async () => {
  const ps = bench();
  const documentID = await ps.open([pixelLayer('p', box(0, 0, 5, 5), RED)]);
  const before = ps.documents();
  const thrown = await ps
    .modally(async ({ hostControl }) => {
      await hostControl.suspendHistory({ documentID, name: 'Row' });
      await ps.action.batchPlay([move(5, 5)], {});
      expect(ps.documents()).not.toEqual(before);
      throw new RangeError('no');
    })
    .catch((error) => error);
  expect([thrown.name, thrown.message, ps.documents()]).toEqual(['Error', 'no', before]);
});

test('an injected failure can reject, and a full disk fails a save', async () => {
  const ps = bench({ unsure: { failuresReject: true } });
  await ps.open([fillLayer('f', RED)]);
  ps.failCommand(2);
  await expect(ps.attempt(HIDE, HIDE)).rejects.toThrow('program error');
  ps.fillDisk();
  await expect(ps.save('a.png', { _obj: 'PNGFormat' })).rejects.toThrow('disk is full');
  expect(ps.violations).toEqual([]);
});

test.each([
  [false, 'file:/C:/a b.csv', 'file:/C:/a%20b.csv'],
  [true, 'file:/C:/a%20b.csv', 'file:/C:/a b.csv'],
])('on Windows the scratch folder is drive C; URLs encoded: %s', async (urlsAreEncoded, good, bad) => {
  const ps = bench({ platform: 'win32', unsure: { urlsAreEncoded } });
  writeFileSync(ps.real('a b.csv'), 'x');
  expect((await ps.files.getEntryWithUrl(good)).nativePath).toBe('C:\\a b.csv');
  await expect(ps.files.getEntryWithUrl(bad)).rejects.toThrow('Could not find');
  ps.answerPicker('C:\\');
  const file = await (await ps.files.getFolder())?.createFile?.('new.txt');
  expect(existsSync(ps.real('new.txt'))).toBe(false);
  await file?.write?.('y');
  expect(ps.read('new.txt').toString()).toBe('y');
});

test('a script runs without Node, and sets up only what its manifest has, once', async () => {
  const manifest = {
    entrypoints: [{ type: 'command', id: 'go' }],
    requiredPermissions: { localFileSystem: 'fullAccess' },
  };
  const ps = bench({ manifest });
  const script = ps.load(`
    const { entrypoints } = require('uxp');
    var refused = (setup) => { try { entrypoints.setup(setup); return false; } catch { return true; } };
    var outcome = [refused({ commands: { other() {} } }), refused({ commands: { go } }), refused({})].join();
    async function go() {
      await require('fs').writeFile('plugin-data:/a', new Uint8Array([1, 2]).buffer);
      const { buffer } = await require('fs').read(await require('fs').open('plugin-data:/a', 'r'), new ArrayBuffer(2), 0, 2, 0);
      const message = [typeof Buffer, typeof TextDecoder, typeof Intl, ...new Uint8Array(buffer)].join();
      await require('photoshop').core.showAlert({ message });
    }`);
  await ps.runCommand('go');
  expect([script.outcome, ps.alerts]).toEqual(['true,false,true', ['undefined,undefined,undefined,1,2']]);
  expect(() => ps.load('new Function("")')).toThrow('Code generation');
});

test('the DOM saves a BMP and previews a JPEG', async () => {
  const ps = bench();
  await ps.open([fillLayer('f', RED)]);
  const { app, imaging } = ps.modules.photoshop;
  const entry = await ps.files.createEntryWithUrl(`file:${ps.real('a.bmp')}`);
  const jpeg = await ps.modally(async () => {
    await Array.from(app.documents)[0].saveAs.bmp(entry, { depth: 'bitDepth24', osType: 'windows' }, true);
    const { imageData } = await imaging.getPixels({ targetSize: { width: 10 }, colorSpace: 'RGB', applyAlpha: true });
    return imaging.encodeImageData({ imageData, base64: true });
  });
  const bmp = ps.read('a.bmp');
  expect([...bmp.subarray(bmp.readUInt32LE(10)).subarray(0, 3)]).toEqual([0, 0, 255]);
  expect([jpeg.slice(0, 4), ps.counts.undisposedImages, ps.violations]).toEqual(['/9j/', 1, []]);
});
