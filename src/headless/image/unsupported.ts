import type { PlacedLayer } from 'ag-psd';
import { msg } from '../../core/i18n/message';
import { warning, type Problem } from '../../core/problem';
import type { Layer } from '../document';
import { bendOf, isWarped } from './warp';

const hasFilters = ({ filter }: PlacedLayer): boolean =>
  Boolean(filter?.enabled && filter.list.some((each) => each.enabled));

/** What Photoshop would do to a smart object's new pixels and we cannot. */
export function undrawnFeatures({ name, record: { placedLayer } }: Layer, keepsWarp: boolean): Problem[] {
  if (!placedLayer) return [];
  return [
    ...(hasFilters(placedLayer) ? [msg('smart filters')] : []),
    ...(keepsWarp && isWarped(placedLayer) && !bendOf(placedLayer) ? [msg('a preset warp')] : []),
  ].map((feature) =>
    warning(
      'unsupported-feature',
      msg(
        'Layer "{layer}" uses {feature}, which the embedded engine cannot draw exactly. Use the Photoshop plugin for an exact picture.',
        { layer: name, feature },
      ),
      { layer: name },
    ),
  );
}
