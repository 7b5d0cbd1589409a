// The program of the thread that codes the changed blocks of JPEG files.
import { parentPort } from 'node:worker_threads';
import { contains, widthOf, type Rect } from '../../core/geometry';
import { splice } from '../../headless/output/jpeg-splice';
import type { SpliceReply, SpliceRequest } from './messages';

function coded({ scan, units, parts, room }: SpliceRequest): Uint8Array {
  // It is asked only for whole lines of a part.
  const channels = (lines: Rect): Uint8Array[] =>
    parts
      .filter(({ rect }) => contains(rect, lines))
      .flatMap(({ rect, planes }) =>
        planes.map((plane) =>
          plane.subarray((lines.top - rect.top) * widthOf(rect), (lines.bottom - rect.top) * widthOf(rect)),
        ),
      );
  return splice(scan, channels, units, (bytes) => {
    if (bytes.length > room.length) return bytes.slice();
    room.set(bytes);
    return room.subarray(0, bytes.length);
  });
}

parentPort?.on('message', (request: SpliceRequest) => {
  const { id, memory } = request;
  parentPort?.postMessage({ id, memory, bytes: coded(request) } satisfies SpliceReply, [memory]);
});
parentPort?.postMessage('ready' satisfies SpliceReply);
