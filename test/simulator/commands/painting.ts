import { contains, intersect, rectOf, roundOut, union } from '../../../src/core/geometry';
import { composite } from '../../../src/headless/draw/composite';
import { crop, solid } from '../../../src/headless/draw/raster';
import { colourOf } from '../descriptors/colours';
import { layerSubject, refuseIfLocked, wrongKind } from '../descriptors/targets';
import { choiceOf, opacityOf, optional } from '../descriptors/values';
import { rasterOf, withPixels } from '../model/drawing';
import type { Commands, Run } from './command';

const fill: Run = (descriptor, session) => {
  const subject = layerSubject(descriptor, session);
  const { document, state, layer } = subject;
  if (layer.kind !== 'pixel') throw wrongKind('Fill', layer);
  refuseIfLocked(subject, session, 'protectComposite');
  choiceOf(descriptor.using, 'fillContents', ['color']);
  optional(descriptor.mode, (mode) => choiceOf(mode, 'blendMode', ['normal']));
  const area = intersect(roundOut(state.selection ?? rectOf(state)), rectOf(state));
  const paint = solid(area, state.space.valuesOf(colourOf(descriptor.color)));
  paint.alpha.fill(255 * (optional(descriptor.opacity, opacityOf) ?? 1));
  const filled = async () => {
    const old = await rasterOf(layer, state);
    const next = crop(old, contains(old.rect, area) ? old.rect : union(old.rect, area));
    composite(next, paint);
    return next;
  };
  document.change(withPixels(layer, filled));
};

export const PAINTING: Commands = { fill: { keys: ['using', 'color', 'opacity', 'mode'], run: fill } };
