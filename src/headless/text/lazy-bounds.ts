import type { Units, UnitsBounds, UnitsValue } from 'ag-psd';
import type { Rect } from '../../core/geometry';

type Measure = (name: keyof Rect) => UnitsValue;

/** Shared, since V8 keeps the getters of an object literal, and all that they close over, until a full collection. */
const SIDES = Object.fromEntries(
  (['left', 'top', 'right', 'bottom'] as const).map((name) => {
    function get(this: { measure: Measure }): UnitsValue {
      return this.measure(name);
    }
    return [name, { get, enumerable: true }];
  }),
);

/** Bounds that are worked out when a side is first read. */
export function lazyBounds(find: () => Rect, units: Units): UnitsBounds {
  let rect: Rect | undefined;
  const measure: Measure = (name) => ({ value: (rect ??= find())[name], units });
  // TypeScript does not follow properties that are defined.
  return Object.defineProperties(Object.defineProperty({}, 'measure', { value: measure }), SIDES) as UnitsBounds;
}
