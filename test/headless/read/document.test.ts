import { deflateSync } from 'node:zlib';
import { writePsdUint8Array } from 'ag-psd';
import fc from 'fast-check';
import { allLayers } from '../../../src/headless/document';
import { Painter } from '../../../src/headless/draw/painter';
import { drawingProblems } from '../../../src/headless/draw/unsupported';
import { decodeChannel } from '../../../src/headless/read/channels';
import { readDocument } from '../../../src/headless/read/document';
import { pixelsOf } from '../../../src/headless/read/pixels';
import { box, group, pixelAt, pixelLayer, psdBytes, psdDocument } from '../../support/psd';

/** A file without layers, one pixel high, whose channels are stored raw. */
function flatFile({ mode, depth = 8, width = 2, channels, modeData = [] }) {
  const header = Buffer.alloc(30);
  header.write('8BPS');
  header.writeUInt16BE(1, 4);
  header.writeUInt16BE(channels.length, 12);
  header.writeUInt32BE(1, 14);
  header.writeUInt32BE(width, 18);
  header.writeUInt16BE(depth, 22);
  header.writeUInt16BE(mode, 24);
  header.writeUInt32BE(modeData.length, 26);
  return Buffer.concat([header, Buffer.from(modeData), Buffer.alloc(10), Buffer.from(channels.flat())]);
}

const palette = Array.from({ length: 768 }, (_, i) => (i % 256) + 10 * (i >> 8));

test.each([
  [
    'rgb',
    {
      mode: 3,
      channels: [
        [0, 1],
        [0, 2],
        [0, 3],
      ],
    },
    [1, 2, 3, 255],
  ],
  [
    'cmyk',
    {
      mode: 4,
      channels: [
        [0, 1],
        [0, 2],
        [0, 3],
        [0, 4],
      ],
    },
    [1, 2, 3, 4, 255],
  ],
  ['gray', { mode: 1, depth: 16, channels: [[0, 0, 0x80, 0x80]] }, [128, 255]],
  ['duotone', { mode: 8, channels: [[0, 9]] }, [9, 255]],
  ['bitmap', { mode: 0, depth: 1, channels: [[0b10000000]] }, [255, 255]],
  ['indexed', { mode: 2, channels: [[0, 5]], modeData: palette }, [5, 15, 25, 255]],
])('a flat %s file becomes a Background layer', async (mode, file, secondPixel) => {
  const document = await readDocument(flatFile(file), 'flat.psd');
  expect(document.mode).toBe(mode);
  expect(document.layers.map(({ name }) => name)).toEqual(['Background']);
  expect(pixelAt(new Painter(document).paint(document), 1, 0)).toEqual(secondPixel);
  expect(drawingProblems(document)).toHaveLength(mode === 'duotone' ? 1 : 0);
});

test('32-bit light gets a display gamma and a warning', async () => {
  const document = await readDocument(flatFile({ mode: 1, depth: 32, width: 1, channels: [[0x3f, 0, 0, 0]] }), 'a.psd');
  expect(pixelAt(pixelsOf(document.layers[0], document), 0, 0)).toEqual([Math.round(255 * 0.5 ** (1 / 2.2)), 255]);
  expect(drawingProblems(document)).toHaveLength(1);
});

test('Lab is refused by name', async () => {
  await expect(readDocument(flatFile({ mode: 9, channels: [[0, 0]] }), 'lab.psd')).rejects.toMatchObject({
    problem: { code: 'template-mode-unsupported' },
    message: expect.stringMatching(/lab\.psd.*Photoshop plugin/),
  });
});

test('a file that is cut off anywhere, or is no PSD, is unreadable', async () => {
  const whole = psdBytes(8, 8, [pixelLayer('A', box(0, 0, 8, 8), (x, y) => [x, y, 0])]);
  const cuts = fc.nat(whole.length - 1).map((length) => whole.slice(0, length));
  await fc.assert(
    fc.asyncProperty(fc.oneof(cuts, fc.uint8Array()), (bytes) =>
      expect(readDocument(bytes, 'bad.psd')).rejects.toMatchObject({
        problem: { code: 'template-unreadable', file: 'bad.psd' },
      }),
    ),
  );
});

test('damaged pixels name their layer', async () => {
  const document = await psdDocument(8, 8, [pixelLayer('Photo', box(0, 0, 8, 8), [1, 2, 3])]);
  document.layers[0].record.rawData.channels.forEach(({ data }) => data.fill(0));
  expect(() => pixelsOf(document.layers[0], document)).toThrow(
    expect.objectContaining({ problem: expect.objectContaining({ code: 'template-unreadable', layer: 'Photo' }) }),
  );
});

test('pixels come back from a PSD or PSB, packed or zipped', async () => {
  const values = fc.array(fc.constantFrom(0, 7, 255), { minLength: 1, maxLength: 300, size: 'max' });
  await fc.assert(
    fc.asyncProperty(values, fc.boolean(), fc.boolean(), async (row, psb, compress) => {
      const children = [pixelLayer('A', box(0, 0, row.length, 2), (x, y) => [row[x], y, 0])];
      const document = await readDocument(
        writePsdUint8Array({ width: 4, height: 4, children }, { psb, compress }),
        'a',
      );
      expect([...pixelsOf(document.layers[0], document).planes[0]]).toEqual([...row, ...row]);
    }),
    { numRuns: 20 },
  );
});

test('16-bit prediction adds whole values, with their carry', () => {
  const data = deflateSync(Uint8Array.of(0x00, 0xff, 0x09, 0x0b));
  expect([...decodeChannel({ data, compression: 3, depth: 16, width: 2, height: 1, large: false }, true)]).toEqual([
    1, 10,
  ]);
});

test('layers without ids get unique ones', async () => {
  const document = await psdDocument(4, 4, [{ name: 'A' }, group('G', [{ name: 'B', id: 1 }, { name: 'C' }])]);
  expect(new Set(allLayers(document.layers).map(({ id }) => id)).size).toBe(4);
});
