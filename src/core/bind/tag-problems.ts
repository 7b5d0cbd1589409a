import { msg } from '../i18n/message';
import { nearest, quoteList } from '../basics/matching';
import { notice, warning, type Problem } from '../problem';
import { findLabelled, labelFor } from '../tags/labels';
import { parseLayerName } from '../tags/layer-name';
import type { Spot } from '../tags/spots';
import { CONTENT_OF } from './columns';
import { fieldsIn, type Field } from './fields';
import { headReadings } from './heads';
import { splitHead } from './overrides';
import type { Feed } from './row-picker';

/** `Rectangle #2` and `Fill #FF6600` are ordinary names. */
export const NUMBER_OR_COLOUR = /^(\d+|[0-9a-f]{3}|[0-9a-f]{6})$/i;

/** Not code, a formula or a game's symbol such as `{2}` or `{T}`. */
const LIKE_A_HEAD = /^[^\d\s=:;,"(][^=:;,"(]{2,40}$/;

function labelProblems(spot: Spot, heads: string[], feeds: Feed[]): Problem[] {
  const place = { layer: spot.layer.name };
  // `photo:visible` alone is a use for `#photo`.
  const hasAspect = feeds.some(({ by, column }) => by === 'tag' && headReadings(column.head)[2]?.aspect);
  const unknown = spot.tags.labels.filter(
    ({ text }, position) => findLabelled(heads, text) < 0 && (position || !hasAspect),
  );
  return unknown.flatMap(({ text: label }) => {
    // A space or a dot ends a label, so `#First Name` and `#address.city` were cut short.
    const whole = labelFor(spot.layer.name.slice(spot.layer.name.indexOf(`#${label}`) + 1).split('#')[0]);
    const near = nearest(whole, heads.map(labelFor)) ?? nearest(label, heads.map(labelFor));
    if (spot.autoNamed && !near) return [];
    const message = near
      ? msg('No column is called “{label}”, so the tag does nothing. Did you mean “#{near}”?', { label, near })
      : msg('No column is called “{label}”, only {columns}, so the tag does nothing.', {
          label,
          columns: quoteList(heads.filter((head) => head.trim())),
        });
    return NUMBER_OR_COLOUR.test(label)
      ? notice('tag-unknown', message, place)
      : warning('tag-unknown', message, place);
  });
}

function fieldProblems({ layer }: Spot, heads: string[]): Problem[] {
  const names = heads.map((head) => splitHead(head).value);
  return fieldsIn(layer.text?.content ?? '').flatMap(({ name }) => {
    if (findLabelled(heads, name) >= 0) return [];
    const near = nearest(name, names);
    if (!near) {
      const message = msg('No column is called “{name}”, so its braces are printed.', { name });
      return LIKE_A_HEAD.test(name) ? [notice('field-unknown', message, { layer: layer.name })] : [];
    }
    const message = msg('No column is called “{name}”, so its braces are printed. Did you mean “{near}”?', {
      name,
      near,
    });
    return [warning('field-unknown', message, { layer: layer.name })];
  });
}

/** `No. {number}` in a layer called `number` is surely meant to keep its words. */
function replacedFields({ layer }: Spot, heads: string[], { column }: Feed): Problem[] {
  const content = layer.text?.content.trim() ?? '';
  const fields = fieldsIn(content).filter(({ name }) => findLabelled(heads, name) >= 0);
  const isAllOfIt = ({ name, start, end }: Field): boolean =>
    end - start === content.length && findLabelled(heads, name) === column.index;
  if (fields.every(isAllOfIt)) return [];
  const message = msg(
    'A column names this layer, so its cell replaces all of the text. To fill only the fields, rename the layer.',
  );
  return [warning('fields-replaced', message, { layer: layer.name })];
}

function doubtfulIndex({ index }: Spot, feeds: Feed[]): Problem[] {
  const inherits = feeds.some((feed) => feed.by === 'tag' && feed.index === undefined);
  if (!index || !inherits || !parseLayerName(index.bearer.name).doubtful) return [];
  const message = msg(
    'The “.{index}” at the end of this name chooses the row for the tags and fields in the layer. If that is not meant, rename it.',
    { index: index.value },
  );
  return [notice('index-doubtful', message, { layer: index.bearer.name })];
}

/** What is wrong with one layer's tags and fields. `feeds` are its own. */
export function tagProblems(spot: Spot, heads: string[], feeds: Feed[]): Problem[] {
  const content = feeds.find(({ as }) => as === CONTENT_OF[spot.layer.kind]);
  return [
    ...(content && content.by !== 'tag' ? [] : labelProblems(spot, heads, feeds)),
    ...(content ? replacedFields(spot, heads, content) : fieldProblems(spot, heads)),
    ...doubtfulIndex(spot, feeds),
  ];
}
