import { isEmpty, sizeOf, type Quad, type Rect } from '../../core/geometry';
import { invert, perspectiveOnto } from '../../core/layout/perspective';
import { interleave, splitPlanes } from '../colour/planes';
import type { Raster } from '../document';
import { areaOf, blank } from '../draw/raster';
import { inWorkspace, type Workspace } from '../kernels/workspace';
import { SHARPNESS } from './cubic';

/** Rows of vertices. Each is four numbers: x and y in the result, and the u and v in the source that land there. */
export interface Grid {
  vertices: Float64Array;
  across: number;
  down: number;
}

const WEIGHTS_BYTES = 16 << 10;

/** What `sample` fills `rect` with from the part `shown` of `source`. The kernel takes three planes at a time. */
function sampled(source: Raster, shown: Rect, rect: Rect, sample: (space: Workspace) => void): Raster {
  const { planes, alpha } = source;
  if (isEmpty(rect) || isEmpty(source.rect)) return blank(rect, planes.length);
  const [from, to] = [sizeOf(source.rect), sizeOf(rect)];
  const pass = ([first, second = first, third = first]: Uint8Array[]): Uint8Array[] =>
    inWorkspace((space) => {
      const part = space.put(Float64Array.of(shown.left, shown.top, shown.right, shown.bottom));
      const [pixels, result] = [space.room(4 * alpha.length), space.room(4 * areaOf(rect))];
      const weights = space.room(WEIGHTS_BYTES);
      interleave([first, second, third, alpha], space.view(pixels, 4 * alpha.length));
      space.run.setSource(pixels, from.width, from.height, SHARPNESS, weights);
      space.run.setSampler(part, result, to.width, to.height);
      sample(space);
      return splitPlanes(space.view(result, 4 * areaOf(rect)), 4);
    });
  const passes = [planes.slice(0, 3), planes.slice(3)].filter(({ length }) => length).map(pass);
  return { rect, planes: passes.flatMap((each) => each.slice(0, 3)).slice(0, planes.length), alpha: passes[0][3] };
}

/** The pixels in `rect` of `source` laid onto `corners`. */
export function drawProjected(source: Raster, corners: Quad, rect: Rect): Raster {
  const matrix = Float64Array.from(invert(perspectiveOnto(sizeOf(source.rect), corners)));
  return sampled(source, source.rect, rect, (space) =>
    space.run.sampleProjected(space.put(matrix), rect.left, rect.top),
  );
}

/** The pixels in `rect` of the part `shown` of `source`, stretched over rows of vertices. */
export function drawMesh(source: Raster, shown: Rect, { vertices, across, down }: Grid, rect: Rect): Raster {
  return sampled(source, shown, rect, (space) => space.run.sampleMesh(space.put(vertices), across, down));
}
