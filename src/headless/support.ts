import { msg, type Message } from '../core/i18n/message';
import { warning, type Place, type Problem } from '../core/problem';

/**
 * How well one feature is drawn. Tables of these drive both the warnings and `docs/support.md`.
 * `exact` is within rounding of Photoshop's pixels; `close` differs as `how` says, too little to warn of.
 * `named` is for a warning that can be more particular than `feature`.
 */
export type Support<Subject> =
  | { level: 'exact'; feature: string }
  | { level: 'close'; feature: string; how: string }
  | {
      level: 'unsupported';
      feature: Message;
      isIn: (subject: Subject) => unknown;
      named?: (subject: Subject) => Message;
    };

/** A warning for each unsupported feature that the subject has. */
export function supportProblems<Subject>(table: Support<Subject>[], subject: Subject, place?: Place): Problem[] {
  const problems: Problem[] = [];
  // A loop, because this runs for every layer of every row, and `flatMap` is slow.
  for (const entry of table)
    if (entry.level === 'unsupported' && entry.isIn(subject))
      problems.push(unsupported(entry.named?.(subject) ?? entry.feature, place));
  return problems;
}

/** For a feature of the layer at `place`, or without a layer of the whole template. */
export function unsupported(feature: Message, place?: Place): Problem {
  const message = msg(
    'The embedded engine cannot draw {feature} exactly. Use the Photoshop plugin for an exact picture.',
    { feature },
  );
  return warning('unsupported-feature', message, place);
}
