import type { BezierPath } from 'ag-psd';
import type { State } from '../model/state';
import type { Session } from '../session';
import type { Properties } from './properties';
import { enumerated, inPoints, pixels, type Descriptor } from './values';

const OPERATIONS = { combine: 'add', subtract: 'subtract', intersect: 'intersect', exclude: 'xor' };

export function pathProperties(paths: BezierPath[], state: State, session: Session): Properties {
  const length = (value: number) => (session.unsure.pathInPixels ? pixels(value) : inPoints(value, state));
  const describeSubpath = ({ open, knots }: BezierPath): Descriptor => ({
    _obj: 'subpathsList',
    closedSubpath: open ? undefined : true,
    points: knots.map(({ points, linked }) => {
      const [backward, anchor, forward] = [0, 2, 4].map((at) => ({
        _obj: 'paint',
        horizontal: length(points[at]),
        vertical: length(points[at + 1]),
      }));
      const isCorner = points.every((value, at) => value === points[at % 2]);
      return { _obj: 'pathPoint', anchor, ...(!isCorner && { forward, backward, smooth: linked }) };
    }),
  });
  // A subpath without an operation belongs to the component before it.
  const starts = paths.flatMap(({ operation }, at) => (operation || !at ? [at] : []));
  const pathComponents = starts.map((start, at) => ({
    _obj: 'pathComponent',
    shapeOperation: enumerated('shapeOperation', OPERATIONS[paths[start].operation ?? 'combine']),
    subpathListKey: paths.slice(start, starts[at + 1]).map(describeSubpath),
  }));
  return {
    kind: () => enumerated('pathKind', 'vectorMask'),
    pathContents: () => ({ _obj: 'pathClass', pathComponents }),
  };
}
