import { mapImageEdits } from '../edit';
import { clamp } from '../basics/numbers';
import type { TemplatePool } from '../plan/template-pool';
import { problemFrom, type Problem } from '../problem';
import type { Task } from '../task';
import { placed, wholeTask, type Pass, type PassOptions } from './pass';
import type { Pictures } from './pictures';

/** The rows use the headers again, so reading them early only delays the first row. */
const MILLISECONDS_FOR_HEADERS = 500;
/** Text is laid out again when its row is made, so this is all extra, and must stay a small part of the run. */
const MILLISECONDS_FOR_TEXT = { aRow: 0.2, least: 40, most: 1000 };

export interface Foresight {
  problems: Problem[];
  /** Of kinds that there was no time to look for in every row. */
  sample: Problem[];
}

/**
 * The check at the start of a run: all that planning found in every row, and for as many rows as there is time for,
 * what the pictures' headers and laying out the text tell. Each row finds these again when it is made.
 */
export async function foresee(
  { plan, steps }: Pass,
  templates: TemplatePool,
  pictures: Pictures,
  { engine, isCancelled, now = Date.now }: PassOptions,
): Promise<Foresight> {
  const found: Foresight = {
    problems: [...plan.problems, ...plan.rows.flatMap(({ problems }) => problems)],
    sample: [],
  };
  const within = async (milliseconds: number, look: (task: Task) => Promise<Problem[]>): Promise<void> => {
    const seen: Problem[][] = [];
    let end: number | undefined;
    for (const step of steps) {
      if (isCancelled?.() || now() > (end ?? Infinity)) break;
      const problems = await wholeTask(step)
        .then(look)
        .catch((thrown: unknown) => [problemFrom(thrown)]);
      seen.push(problems.map((problem) => placed(problem, step.row)));
      // The first row pays for loading fonts, which the run would do anyway.
      end ??= now() + milliseconds;
    }
    const kind = seen.length === steps.length ? 'problems' : 'sample';
    found[kind] = found[kind].concat(seen.flat());
  };

  await within(MILLISECONDS_FOR_HEADERS, async (task) =>
    pictures.foresee(task, (await templates.describe(task.template)).outline),
  );
  if (!engine.checksQuickly) return found;
  const { aRow, least, most } = MILLISECONDS_FOR_TEXT;
  await within(clamp(aRow * steps.length, least, most), async (task) => {
    const edits = mapImageEdits(task.edits, () => undefined).filter(({ back }) => !back);
    return (await templates.ifOpen(task.template)?.check({ ...task, edits, outputs: [] })) ?? [];
  });
  return found;
}
