import type { Binding } from '../bind/binding';
import { cardsAmong } from '../bind/cards';
import { RowFacts, RowPicker } from '../bind/row-picker';
import { groupBy } from '../basics/collections';
import { placeOf, type Edit } from '../edit';
import { msg } from '../i18n/message';
import type { OutlineLayer } from '../outline';
import { distinctProblems, warning, type Problem } from '../problem';
import type { Row } from '../sheet/table';
import { spreadingEdits } from '../tags/repeat';
import { holdersOf, type Spot } from '../tags/spots';
import { SAY, type Change, type EditOptions, type Drafted, type Surroundings } from './change';
import { asksForLayout, flexEdits } from './flex';
import { Gatherer, type FindImage } from './gather';
import { colourEdits, cornersEdit, finishEdits } from './paint';
import { pictureEdits } from './picture';
import { boxEdits } from './position';
import { textEdits } from './text';

/** When each kind is made. A blur may make a smart object of a group, so it waits for all that is done in there. */
const TURN: Partial<Record<Edit['kind'], number>> = { remove: -1, copy: -1, clip: -1, arrange: 1, blur: 2 };

const inOrder = (edits: Edit[]): Edit[] => edits.sort((a, b) => (TURN[a.kind] ?? 0) - (TURN[b.kind] ?? 0));

function contentOf(change: Change, surroundings: Surroundings): Drafted {
  const corners = change.hasStyle ? cornersEdit(change) : undefined;
  const finish = change.hasStyle ? finishEdits(change, surroundings) : [];
  const made = [
    textEdits(change, surroundings),
    pictureEdits(change, surroundings, corners?.rect),
    colourEdits(change),
  ];
  const { visibility } = change;
  const eye: Edit[] = visibility
    ? [{ kind: 'visibility', ...change.editFrom(visibility.origin), visible: visibility.visible }]
    : [];
  // What a tag fills shows already, as a rule, and an edit for that would cost Photoshop a command.
  const needed = visibility?.say !== SAY.filled || !change.spot.layer.visible;
  return {
    edits: [...(corners ? [corners] : []), ...finish, ...made.flatMap(({ edits }) => edits), ...(needed ? eye : [])],
    problems: made.flatMap(({ problems }) => problems),
  };
}

function defeatedShow({ spot, visibility }: Change, isVisible: Surroundings['isVisible']): Problem[] {
  if (!visibility?.visible || visibility.say !== SAY.told) return [];
  const blocker = holdersOf(spot).find((layer) => !isVisible(layer));
  if (!blocker) return [];
  const message = msg(
    'The layer cannot show, because “{name}” is hidden. Show that too, with a column “{name}:visible”.',
    {
      name: blocker.name,
    },
  );
  return [warning('parent-hidden', message, { column: visibility.origin.column, layer: spot.layer.name })];
}

const addsSomething = (edit: Edit): boolean =>
  edit.kind === 'visibility' ? edit.visible : edit.kind !== 'text' || edit.text !== '';

/** The cells for the inside of a smart object whose own cell replaces it, or hides it by being empty. */
function unusedContents({ spot, picture, visibility }: Change, inside: Edit[]): Problem[] {
  const origin = picture?.origin ?? (visibility?.say === SAY.emptied ? visibility.origin : undefined);
  if (!origin) return [];
  const message = msg(
    'The cell does not show, because the column “{other}” replaces or hides the smart object “{name}”. To keep its contents, write _show in that column.',
    { other: origin.column, name: spot.layer.name },
  );
  return distinctProblems(
    inside.filter(addsSomething).map((edit) => warning('contents-unused', message, placeOf(edit))),
  );
}

/** The edits of one document: the template, or what is inside one of its smart objects. */
function documentEdits(changes: Change[], depth: number, surroundings: Surroundings, problems: Problem[]): Edit[] {
  const own = changes.filter(({ spot }) => spot.within.length === depth);
  const edits = own.flatMap((change) => {
    const made = contentOf(change, surroundings);
    problems.push(...made.problems);
    return made.edits;
  });
  const deeper = changes.filter(({ spot }) => spot.within.length > depth);
  for (const [{ layer }, inner] of groupBy(deeper, ({ spot }): Spot => spot.within[depth])) {
    const inside = documentEdits(inner, depth + 1, surroundings, problems);
    const outer = own.find(({ spot }) => spot.layer === layer);
    if (outer) problems.push(...unusedContents(outer, inside));
    if (inside.length && !outer?.picture)
      edits.push({ kind: 'contents', layerId: layer.id, layer: layer.name, column: inside[0].column, edits: inside });
  }
  // Inner layers first, since what holds them is measured by them.
  const styled = own.filter(({ hasStyle }) => hasStyle).sort((a, b) => b.spot.parents.length - a.spot.parents.length);
  const arranging = styled.flatMap((change) => {
    const resized = asksForLayout(change) || change.isTaken('width');
    return [...flexEdits(change, surroundings, edits), ...boxEdits(change, surroundings, edits, resized)];
  });
  const isBlur = ({ kind }: Edit): boolean => kind === 'blur';
  const blurs = styled.flatMap(({ spot }) => edits.filter((edit) => isBlur(edit) && edit.layerId === spot.layer.id));
  return inOrder([...edits.filter((edit) => !isBlur(edit)), ...arranging, ...blurs]);
}

export interface RowEdits extends Drafted {
  /** The most layers that took turns at one column. */
  taken: number;
}

/** Gives what one row of a batch changes, or with no row what a fill does. */
export function editor(
  binding: Binding,
  options: EditOptions,
  findImage: FindImage,
): (current?: Row) => Promise<RowEdits> {
  const { repeated, main } = binding;
  let facts: RowFacts | undefined;
  const spreading = spreadingEdits(repeated);
  const lowestId = binding.spots.reduce((lowest, { layer }) => Math.min(lowest, layer.id), 0);
  const animated = new Set(repeated.outline.animation?.shown);
  const shared: Surroundings['shared'] = { targets: new Map(), limits: new Map() };
  return async (current) => {
    facts ??= new RowFacts(cardsAmong(binding.feeds, !current));
    const picker = new RowPicker(facts, options.seed, main, current);
    const gatherer = new Gatherer({ binding, options, findImage, picker, current });
    await gatherer.gather();
    const changes = [...gatherer.changes.values()];
    const eyes = new Map(changes.map(({ spot, visibility }) => [spot.layer, visibility?.visible]));
    const isVisible = (layer: OutlineLayer): boolean => eyes.get(layer) ?? (layer.visible || animated.has(layer.id));
    let lastId = lowestId;
    const surroundings = { options, shifts: repeated.shifts, newId: () => --lastId, shared, isVisible };
    const { problems } = gatherer;
    const edits = documentEdits(changes, 0, surroundings, problems);
    for (const change of changes) problems.push(...change.leftOver, ...defeatedShow(change, isVisible));
    return { edits: inOrder([...repeated.edits, ...spreading, ...edits]), problems, taken: picker.mostTaken };
  };
}
