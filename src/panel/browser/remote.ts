import { msg } from '../../core/i18n/message';
import { Failure, failure } from '../../core/problem';
import type { Progress } from '../../core/run/progress';
import type { AnswerLine, Served } from '../../core/service/served';

async function* linesOf(body: ReadableStream<BufferSource>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let begun = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const [first, ...others] = part.value.split('\n');
    begun += first;
    for (const next of others) {
      yield begun;
      begun = next;
    }
  }
}

/** The last line of the answer, or undefined when the server is gone. */
async function post(
  name: string,
  request: unknown,
  onProgress?: (progress: Progress) => void,
): Promise<AnswerLine | undefined> {
  // The address is relative, so it carries the page's token.
  const response = await fetch(`call/${name}`, { method: 'POST', body: JSON.stringify(request ?? {}) });
  if (!response.ok || !response.body) return undefined;
  let last: AnswerLine | undefined;
  for await (const text of linesOf(response.body)) {
    const line = JSON.parse(text) as AnswerLine;
    if (line.progress) onProgress?.(line.progress);
    else last = line;
  }
  return last;
}

/** The calls of `rowpress ui`, made from its page. */
export function remote(): Served {
  const call = (name: string) => async (request: unknown, onProgress?: (progress: Progress) => void) => {
    const answer = await post(name, request, onProgress).catch(() => undefined);
    if (!answer)
      throw failure(
        'server-gone',
        msg('Rowpress does not answer. Start “rowpress ui” again, and open its new address.'),
      );
    if (answer.problem) throw new Failure(answer.problem);
    return answer.result;
  };
  // Every call is made the same way, and the server knows which exist.
  return new Proxy({} as Served, { get: (_, name) => call(String(name)) });
}
