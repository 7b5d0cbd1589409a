import { rectOf, roundOut, sizeOf } from '../../../src/core/geometry';
import type { Raster } from '../../../src/headless/document';
import { crop } from '../../../src/headless/draw/raster';
import { resize } from '../../../src/headless/output/resize';
import { wholeDocument } from '../descriptors/targets';
import * as value from '../descriptors/values';
import { pictureOf } from '../model/drawing';
import { onlyLayer } from '../model/new-layers';
import type { OpenDocument } from '../model/open-document';
import { Violation } from '../refusal';
import type { Commands, Run } from './command';

/** Only a document of one layer of pixels is simulated. */
async function redraw(
  document: OpenDocument,
  draw: (picture: Raster) => Raster | Promise<Raster>,
  resolution?: number,
) {
  const { state } = document;
  const [layer, ...others] = state.layers;
  if (others.length || layer.kind !== 'pixel')
    throw new Violation('Only a merged document is cropped or resampled here');
  const picture = await draw(await pictureOf(state));
  const size = sizeOf(picture.rect);
  const layers = [
    onlyLayer(layer.id, { ...picture, rect: rectOf(size) }, state, layer.background ? undefined : layer.name),
  ];
  const imageResources = { ...state.record.imageResources, resolutionInfo: undefined };
  const record = resolution ? { ...state.record, imageResources } : state.record;
  document.commit({ ...state, ...size, resolution: resolution ?? state.resolution, layers, record }, layer.id);
}

const cropCanvas: Run = (descriptor, session) => {
  value.optional(descriptor.angle, (angle) => value.amountOf(angle, 'angleUnit', 0, 0));
  const rect = roundOut(value.rectangleOf(descriptor.to));
  return redraw(wholeDocument(descriptor, session), (picture) => crop(picture, rect));
};

const imageSize: Run = (descriptor, session) => {
  const document = wholeDocument(descriptor, session);
  const [width, height] = [descriptor.width, descriptor.height].map((side) =>
    value.amountOf(side, 'pixelsUnit', 1, 300_000),
  );
  if (descriptor.constrainProportions !== false) throw new Violation('Which of two constrained sides wins is unknown');
  value.choiceOf(descriptor.interfaceIconFrameDimmed, 'interpolationType', ['automaticInterpolation', 'bicubic']);
  const resolution = value.optional(descriptor.resolution, (sent) => value.amountOf(sent, 'densityUnit', 1, 29_999));
  const { state } = document;
  const draw = async (picture: Raster): Promise<Raster> => {
    const resized = await resize({ ...state, ...picture, mode: state.space.mode }, { width, height });
    return { rect: rectOf(resized), planes: resized.planes, alpha: resized.alpha! };
  };
  return redraw(document, draw, resolution);
};

export const CANVAS: Commands = {
  crop: { keys: ['to', 'angle', 'delete'], run: cropCanvas },
  imageSize: {
    keys: ['width', 'height', 'resolution', 'constrainProportions', 'interfaceIconFrameDimmed'],
    run: imageSize,
  },
};
