import sharp from 'sharp';
import { boundsOfCoverage, isEmpty, rectOf, sizeOf, union, type Size } from '../../../src/core/geometry';
import { interleave, isOpaque, overWhite } from '../../../src/headless/colour/planes';
import type { Raster } from '../../../src/headless/document';
import { crop, reframe } from '../../../src/headless/draw/raster';
import { drawUpright } from '../../../src/headless/image/upright';
import { documentAt, layerAt } from '../descriptors/targets';
import { numberOf, only, optional, type Descriptor } from '../descriptors/values';
import { pictureOf } from '../model/drawing';
import type { OpenDocument } from '../model/open-document';
import { Refusal, Violation } from '../refusal';
import type { Session } from '../session';
import type { Player } from './player';
import { strict } from './strict';

/** White, in Photoshop's 16 bits. */
const DEEP_WHITE = 32768;

function scaled(raster: Raster, targetSize: unknown): Raster {
  if (!targetSize || isEmpty(raster.rect)) return raster;
  const own = sizeOf(raster.rect);
  const asked = only(targetSize, ['width', 'height'], 'targetSize');
  const [x, y] = (['width', 'height'] as const).map((side) =>
    optional(asked[side], (sent) => numberOf(sent, 1) / own[side]),
  );
  const [width, height] = [own.width * (x ?? y ?? 1), own.height * (y ?? x ?? 1)].map((side) =>
    Math.max(1, Math.round(side)),
  );
  return drawUpright({ ...raster, rect: rectOf(own) }, rectOf({ width, height }), rectOf({ width, height }));
}

export function imagingModule(session: Session, player: Player) {
  const { counts } = session.records;
  const held = new WeakMap<object, Uint8Array>();
  const documentOf = ({ documentID }: Descriptor): OpenDocument =>
    documentAt({ shape: '', document: documentID === undefined ? undefined : { _id: documentID } }, session);

  function imageDataOf(size: Size, planes: Uint8Array[], componentSize: number, colorSpace: string, hasAlpha = false) {
    const bytes = (): Uint8Array => {
      const data = held.get(imageData);
      if (!data) throw new Violation('This image data has been disposed of');
      return data;
    };
    const shape = {
      ...size,
      components: planes.length,
      componentSize,
      colorSpace,
      hasAlpha,
      getData: async (): Promise<Uint8Array | Uint16Array | Float32Array> => {
        if (componentSize === 32) return Float32Array.from(bytes(), (value) => value / 255);
        return componentSize === 16
          ? Uint16Array.from(bytes(), (value) => Math.round((value * DEEP_WHITE) / 255))
          : bytes().slice();
      },
      dispose: (): void => {
        if (held.delete(imageData)) counts.undisposedImages--;
      },
    };
    const imageData = strict('imageData', shape, session);
    held.set(imageData, interleave(planes));
    counts.undisposedImages++;
    return imageData;
  }

  async function getPixels(options: unknown) {
    const sent = only(
      options,
      ['documentID', 'targetSize', 'colorSpace', 'componentSize', 'applyAlpha'],
      'the options',
    );
    const { state } = documentOf(sent);
    if (sent.componentSize === 8 && state.depth > 8 && session.unsure.deepPixelsRefuse8Bits)
      throw new Refusal('Photoshop Error. Code: -32005.', -32005);
    if (sent.colorSpace !== 'RGB' && state.mode !== 'rgb') throw new Violation('Only RGB pixels are simulated');
    const picture = await pictureOf(state);
    const sourceBounds = boundsOfCoverage(picture.alpha, picture.rect);
    if (isEmpty(sourceBounds)) throw new Refusal('There are no pixels in the requested area.');
    const { rect, planes, alpha } = scaled(crop(picture, sourceBounds), sent.targetSize);
    const colours = state.space.planesIn(planes, state.space.mode === 'rgb' ? state.space : { mode: 'rgb' });
    const hasAlpha = !sent.applyAlpha && !(state.layers[0].background && isOpaque(alpha));
    const depth = sent.componentSize === 8 ? 8 : Math.max(8, state.depth);
    const imageData = imageDataOf(
      sizeOf(rect),
      hasAlpha ? [...colours, alpha] : overWhite(colours, alpha),
      depth,
      'RGB',
      hasAlpha,
    );
    return { imageData, sourceBounds, level: 0 };
  }

  function getLayerMask(options: unknown) {
    const sent = only(options, ['documentID', 'layerID'], 'the options');
    const document = documentOf(sent);
    const { state } = document;
    const mask = layerAt({ shape: 'layer', layer: { _id: numberOf(sent.layerID) } }, document).mask?.plane();
    if (!mask) throw new Refusal('The layer has no such mask.');
    const rect = mask.outside && !session.unsure.maskTrimmedToStored ? union(rectOf(state), mask.rect) : mask.rect;
    const imageData = imageDataOf(sizeOf(rect), [reframe(mask, rect)], Math.max(8, state.depth), 'Grayscale');
    return { imageData, sourceBounds: { ...rect } };
  }

  async function encodeImageData(options: { imageData: ReturnType<typeof imageDataOf>; base64?: boolean }) {
    only(options, ['imageData', 'base64'], 'the options');
    const data = held.get(options.imageData);
    if (!data) throw new Violation('This is not live image data');
    const { width, height, components, componentSize } = options.imageData;
    if (components !== 3 || componentSize !== 8) throw new Violation('Only 8-bit RGB without alpha can be encoded');
    const jpeg = await sharp(data, { raw: { width, height, channels: 3 } })
      .jpeg({ quality: 90 })
      .toBuffer();
    return options.base64 ? jpeg.toString('base64') : [...jpeg];
  }

  const imaging = {
    getPixels: (options: unknown) => player.perform('getPixels', () => getPixels(options)),
    getLayerMask: (options: unknown) => player.perform('getLayerMask', () => getLayerMask(options)),
    encodeImageData,
  };
  return strict('imaging', imaging, session);
}
