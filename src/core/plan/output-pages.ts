import { describeSize, lengthOf, sheetLayout, trimOf } from '../bundle/sheet-layout';
import { isEmpty } from '../geometry';
import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import { fold } from '../basics/matching';
import type { Outline } from '../outline';
import { failure, warning, type Problem } from '../problem';
import type { Page } from '../task';
import type { View } from './output-views';

const MOST_COPIES = 100_000;
/** In points. Two templates of one size in millimetres differ by their rounding to pixels. */
const SAME_SIZE_WITHIN = 1;

/** The view as large as it prints. */
export function pageOf({ width, height }: View, { resolution }: Outline, job: Job): Page {
  const points = 72 / resolution;
  const page: Page = { kind: 'page', width: width * points, height: height * points, bleed: lengthOf(job.bleed) };
  if (!isEmpty(trimOf(page))) return page;
  const values = { bleed: job.bleed, size: describeSize(page) };
  throw failure('bleed-too-large', msg('A bleed of {bleed} leaves nothing of a {size} picture; lower it.', values));
}

/** Throws a `Failure` when the page does not fit the job's paper. */
export function sheetProblems(page: Page, { paper, ...job }: Job): Problem[] {
  if (paper === undefined) return [];
  const { marks } = sheetLayout(page, { ...job, paper });
  const upright = marks.filter(([from, to]) => from.x === to.x).length;
  if (!job.cropMarks || (upright > 0 && upright < marks.length)) return [];
  const message = msg('The margins leave no room for all of the crop marks. Widen them, or turn crop marks off.');
  return [warning('crop-marks-cut', message)];
}

/** Which of the back template's views goes behind a view: of those that print as large and show, the one of its name. */
export function backOf(view: View, page: Page, backs: { view: View; page: Page }[]): View {
  const fitting = backs.filter((back) =>
    (['width', 'height'] as const).every((side) => Math.abs(back.page[side] - page[side]) <= SAME_SIZE_WITHIN),
  );
  const shown = fitting.filter((back) => back.view.shown);
  const found =
    shown.find((back) => fold(back.view.artboard ?? '') === fold(view.artboard ?? '')) ?? shown[0] ?? fitting[0];
  if (found) return found.view;
  const message = msg('The front prints at {front}, and the back at {back}. Give both templates the same size.', {
    front: describeSize(page),
    back: backs.map((back) => describeSize(back.page)).join(', ') || '0',
  });
  throw failure('back-size', message, { layer: view.artboard });
}

/** How often a row is on the print sheets. */
export function copiesOf(cell: string, column: string): number {
  const digits = /^(\d+)([.,]00?)?$/.exec(cell.trim() || '1')?.[1];
  if (digits !== undefined && Number(digits) <= MOST_COPIES) return Number(digits);
  const message = msg('“{cell}” is no number of copies; write a whole number from 0 to {most}.', {
    cell,
    most: MOST_COPIES,
  });
  throw failure('quantity-invalid', message, { column });
}
