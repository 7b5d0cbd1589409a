export const NOT_AVAILABLE = -25922;
export const CANCELLED = -128;

/** A failure that a correct plugin can meet, such as a damaged file or a locked layer. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly result = NOT_AVAILABLE,
  ) {
    super(message);
  }
}

/** A failure that only a fault in the plugin causes, or a call for which there is no evidence. */
export class Violation extends Refusal {}

/** Photoshop would have waited here for the user. The simulator plays a user who presses Cancel. */
export class Dialog extends Refusal {
  constructor(message: string) {
    super(message, CANCELLED);
  }
}

export const unavailable = (command: string): Refusal =>
  new Refusal(`The command “${command}” is not currently available.`);

/** Works for errors of any realm. */
export const messageOf = (thrown: unknown): string => String((thrown as Error | undefined)?.message ?? thrown);

/** Carries what the plugin itself threw back out to it. */
export class Rethrown extends Error {
  constructor(readonly thrown: Error | string) {
    super(messageOf(thrown));
  }
}
