import { msg, type Message } from '../core/i18n/message';
import { warning, type Place, type Problem } from '../core/problem';

/** For a feature of the layer at `place`, or without a layer of the whole template. */
export function unsupported(feature: Message, place?: Place): Problem {
  const message = msg(
    'The embedded engine cannot draw {feature} exactly. Use the Photoshop plugin for an exact picture.',
    { feature },
  );
  return warning('unsupported-feature', message, place);
}
