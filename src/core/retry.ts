const PAUSES_MILLISECONDS = [300, 1500];

/** A fault that may pass, such as a busy server. One row in a thousand will meet one. */
export class Passing extends Error {}

export function httpError(status: number): Error {
  return new (status === 429 || status >= 500 ? Passing : Error)(`HTTP ${status}`);
}

/** Tries twice more after a `Passing` fault. */
export async function retrying<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      return await attempt();
    } catch (thrown) {
      if (!(thrown instanceof Passing)) throw thrown;
      await new Promise((resume) => setTimeout(resume, pause));
    }
  }
  return attempt();
}
