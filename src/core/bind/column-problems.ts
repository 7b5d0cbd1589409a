import { msg } from '../i18n/message';
import { quoteList } from '../basics/matching';
import type { OutlineLayer } from '../outline';
import { failure, notice, warning, type Problem } from '../problem';
import { isBlank } from '../sheet/grid';
import { holdersOf, type Spot } from '../tags/spots';
import type { Binding } from './binding';
import { CONTENT_OF, namesLayer, type Column, type Miss, type Target } from './columns';

export function missProblem(miss: Miss, { head, index }: Column): Problem {
  const place = { column: head };
  switch (miss.why) {
    case 'blank':
      return notice('column-unnamed', msg('Column {number} has no head, so it is ignored.', { number: index + 1 }));
    case 'unknown': {
      const message = miss.near
        ? msg('No layer has this name, so the column is ignored. Did you mean “{near}”?', { near: miss.near })
        : msg('No layer has this name, so the column is ignored.');
      return notice('column-unmatched', message, place);
    }
    case 'ambiguous': {
      const message = msg(
        'This head could mean any of the layers {names}, so the column is ignored. Spell it exactly like one.',
        {
          names: quoteList(miss.names),
        },
      );
      return warning('column-ambiguous', message, place);
    }
    case 'no-content': {
      const message = msg(
        'This kind of layer takes no text, image or colour. To show or hide it, name the column “{name}:visible”.',
        {
          name: miss.name,
        },
      );
      return warning('column-no-content', message, { ...place, layer: miss.name });
    }
    case 'repeated': {
      const message = msg(
        'Column {number} is ignored, because the column “{other}” feeds the same layer. Remove one of them.',
        {
          number: index + 1,
          other: miss.other,
        },
      );
      return warning('column-repeated', message, place);
    }
  }
}

const switches = ({ as }: Target): boolean => as === 'visibility' || as === 'style';

/** The entries of the job's `bind` that connect nothing. */
function unmatchedAliases(aliases: Binding['aliases'], heads: string[], spots: Spot[]): Problem[] {
  return Object.entries(aliases)
    .filter(([head, name]) => !heads.includes(head) || !(name === 'file name' || namesLayer(name, spots)))
    .map(([head, name]) => {
      const message = msg(
        '“{head}” is bound to “{name}”, but there is no such column or no such layer. Check both names.',
        { head, name },
      );
      return notice('bind-unmatched', message);
    });
}

/** Content for a layer that is hidden and that no cell can show. */
function hiddenTargetProblems({ main: { columns, table }, repeated }: Binding): Problem[] {
  const canShow = (target: Target, column: number): boolean =>
    switches(target) ||
    (target.by === 'tag' && target.as === CONTENT_OF[target.spot.layer.kind]) ||
    table.rows.some(({ cells }) => /^\s*[_/]show/i.test(cells[column]));
  const switched = new Set<OutlineLayer | number>(repeated.outline.animation?.shown);
  for (const { targets, index } of columns) {
    for (const target of targets) {
      const { layer } = target.spot;
      if (!layer.visible && canShow(target, index)) switched.add(layer);
      if (target.as === 'variant') layer.children.forEach((child) => switched.add(child));
    }
  }
  const isStuck = (layer: OutlineLayer): boolean => !layer.visible && !switched.has(layer) && !switched.has(layer.id);
  const bound = columns.filter(({ targets }) => targets.length);
  const blockersOf = (target: Target): OutlineLayer[] =>
    switches(target) ? [] : [target.spot.layer, ...holdersOf(target.spot)].filter(isStuck);
  const blocked = bound.filter(({ targets }) => targets.every((target) => blockersOf(target).length));
  return blocked.flatMap(({ head, targets: [target] }) =>
    blockersOf(target).map(({ name }) => {
      const message = msg(
        '“{name}” is hidden, so this column will not show. Show it in the template, or add a column “{name}:visible”.',
        { name },
      );
      const place = { column: head, layer: target.spot.layer.name };
      // Where no column shows, every row is only the template.
      return blocked.length < bound.length
        ? notice('layer-hidden', message, place)
        : warning('layer-hidden', message, place);
    }),
  );
}

/** What is wrong with the heads. Throws when they bind nothing. `used` are the columns that name the files. */
export function columnProblems(columns: Column[], bindings: Binding[], used: number[]): Problem[] {
  const [{ main, spots, aliases }] = bindings;
  const { table } = main;
  if (bindings.every(({ feeds }) => !feeds.size)) {
    const ambiguous = columns.find(({ miss }) => miss?.why === 'ambiguous');
    if (ambiguous?.miss)
      throw failure('nothing-bound', missProblem(ambiguous.miss, ambiguous).message, { column: ambiguous.head });
    const message = msg(
      'No column matches a layer: the sheet’s first row has {columns} and the template has {layers}; name a column after a layer.',
      {
        columns: quoteList(table.heads.filter((head) => !isBlank(head))),
        layers: quoteList(spots.map(({ layer }) => layer.name)),
      },
    );
    throw failure('nothing-bound', message);
  }
  const misses = columns.flatMap((column) => {
    const { miss, role, index } = column;
    if (!miss || (miss.why === 'unknown' && (role || used.includes(index)))) return [];
    if (miss.why === 'blank' && table.rows.every(({ cells }) => isBlank(cells[index]))) return [];
    return [missProblem(miss, column)];
  });
  const unmatched = unmatchedAliases(
    aliases,
    table.heads,
    bindings.flatMap((each) => each.spots),
  );
  return [...misses, ...unmatched, ...bindings.flatMap(hiddenTargetProblems)];
}
