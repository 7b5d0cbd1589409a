import { msg } from './i18n/message';
import { notice, type Place, type Problem } from './problem';

export function stylesMerged(place: Place): Problem {
  const message = msg(
    'The placeholder mixes text styles, and each line of new text takes only the first style of its line. Give each style a layer of its own.',
  );
  return notice('text-styles-merged', message, place);
}
