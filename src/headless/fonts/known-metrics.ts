import type { Traits } from '../../core/fonts/traits';
import type { Metrics } from './typeface';

/** Twins share their widths, but not what places a first line or an underline. */
const OWN_METRICS = new Map<string, (bold: boolean) => Partial<Metrics>>([
  ['arial', (bold) => ({ ascent: 0.716, underline: bold ? 0.211 : 0.179 })],
  ['helvetica', () => ({ ascent: 0.718 })],
  ['times', () => ({ ascent: 0.683 })],
]);

/** What is known of a font without its file. */
export const knownMetrics = ({ family, weight }: Traits): Partial<Metrics> =>
  OWN_METRICS.get(family)?.(weight > 500) ?? {};
