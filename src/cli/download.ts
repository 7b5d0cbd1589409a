import { setTimeout as pause } from 'node:timers/promises';
import { VERSION } from '../core/version';
import { reasonOf } from '../core/problem';

const SILENCE_SECONDS = 30;
const MOST_MEGABYTES = 512;
const RETRY_PAUSES = [300, 1500];

/** A fault that asking again will not mend. */
class Refusal extends Error {}

async function fetchOnce(url: string): Promise<Uint8Array> {
  const abort = new AbortController();
  // A slow line may take its time; only a silent one is given up on.
  const silence = setTimeout(
    () => abort.abort(new Refusal(`no answer in ${SILENCE_SECONDS} s`)),
    SILENCE_SECONDS * 1000,
  );
  try {
    const response = await fetch(url, { signal: abort.signal, headers: { 'user-agent': `rowpress/${VERSION}` } });
    if (!response.ok)
      throw new (response.status === 429 || response.status >= 500 ? Error : Refusal)(`HTTP ${response.status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    const reader = response.body?.getReader();
    for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
      silence.refresh();
      size += part.value.length;
      if (size > MOST_MEGABYTES * 2 ** 20) throw new Refusal(`over ${MOST_MEGABYTES} MB`);
      chunks.push(part.value);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    abort.abort();
  }
}

/** Tries again after a busy server or a dropped connection, since one in a thousand rows will meet one. */
export async function download(url: string): Promise<Uint8Array> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await fetchOnce(url);
    } catch (thrown) {
      // `fetch` says only “fetch failed”, and keeps the reason in `cause`.
      const reason = reasonOf((thrown as { cause?: unknown }).cause ?? thrown) || reasonOf(thrown);
      const passing = /^HTTP|other side closed|ECONNRESET|EPIPE|EAI_AGAIN/.test(reason) && !(thrown instanceof Refusal);
      if (!passing || attempt === RETRY_PAUSES.length) throw new Error(reason, { cause: thrown });
      await pause(RETRY_PAUSES[attempt]);
    }
  }
}
