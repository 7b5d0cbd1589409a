import { reasonOf } from '../core/problem';
import { httpError, Passing, retrying } from '../core/retry';
import { VERSION } from '../core/version';

const SILENCE_SECONDS = 30;
const MOST_MEGABYTES = 512;
const DROPPED = /other side closed|ECONNRESET|EPIPE|EAI_AGAIN/;

async function fetchOnce(url: string): Promise<Uint8Array> {
  const abort = new AbortController();
  // A slow line may take its time; only a silent one is given up on.
  const silence = setTimeout(() => abort.abort(new Error(`no answer in ${SILENCE_SECONDS} s`)), SILENCE_SECONDS * 1000);
  try {
    const response = await fetch(url, { signal: abort.signal, headers: { 'user-agent': `rowpress/${VERSION}` } });
    if (!response.ok) throw httpError(response.status);
    const chunks: Uint8Array[] = [];
    let size = 0;
    const reader = response.body?.getReader();
    for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
      silence.refresh();
      size += part.value.length;
      if (size > MOST_MEGABYTES * 2 ** 20) throw new Error(`over ${MOST_MEGABYTES} MB`);
      chunks.push(part.value);
    }
    return Buffer.concat(chunks);
  } catch (thrown) {
    // `fetch` says only “fetch failed”, and keeps the reason in `cause`.
    const reason = reasonOf((thrown as { cause?: unknown }).cause ?? '');
    throw reason ? new (DROPPED.test(reason) ? Passing : Error)(reason) : thrown;
  } finally {
    clearTimeout(silence);
    abort.abort();
  }
}

export const download = (url: string): Promise<Uint8Array> => retrying(() => fetchOnce(url));
