import type { PlacedLayer } from 'ag-psd';
import { msg } from '../../core/i18n/message';
import type { Problem } from '../../core/problem';
import type { Layer } from '../document';
import { unsupported } from '../unsupported-feature';
import { bendOf, isWarped } from './warp';

const hasFilters = ({ filter }: PlacedLayer): boolean =>
  Boolean(filter?.enabled && filter.list.some((each) => each.enabled));

/** What Photoshop would do to a smart object's new pixels and we cannot. */
export function undrawnFeatures({ name, record: { placedLayer } }: Layer, keepsWarp: boolean): Problem[] {
  if (!placedLayer) return [];
  return [
    ...(hasFilters(placedLayer) ? [msg('smart filters')] : []),
    ...(keepsWarp && isWarped(placedLayer) && !bendOf(placedLayer) ? [msg('a preset warp')] : []),
  ].map((feature) => unsupported(feature, { layer: name }));
}
