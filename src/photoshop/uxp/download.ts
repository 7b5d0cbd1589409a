import { httpError, retrying } from '../../core/retry';
import type { Adobe } from '../adobe';

const PATIENCE_SECONDS = 120;

async function fetchOnce(adobe: Adobe, url: string): Promise<Uint8Array> {
  const abort = new AbortController();
  let late = false;
  const timer = setTimeout(() => {
    late = true;
    abort.abort();
  }, PATIENCE_SECONDS * 1000);
  try {
    // A sheet's URLs are other people's, and UXP would send them its cookies.
    const response = await adobe.fetch(url, { credentials: 'omit', signal: abort.signal });
    if (!response.ok) throw httpError(response.status);
    return new Uint8Array(await response.arrayBuffer());
  } catch (thrown) {
    throw late ? new Error(`no answer in ${PATIENCE_SECONDS} s`) : thrown;
  } finally {
    clearTimeout(timer);
  }
}

export const download = (adobe: Adobe, url: string): Promise<Uint8Array> => retrying(() => fetchOnce(adobe, url));
