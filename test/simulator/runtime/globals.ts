import { randomUUID, webcrypto } from 'node:crypto';
import { createContext, runInContext, type Context } from 'node:vm';
import { objectOf, only, textOf } from '../descriptors/values';
import { messageOf, Rethrown, Violation } from '../refusal';
import type { Session } from '../session';
import { strict } from './strict';

/** What V8 gives any context, and UXP is not known to have. */
const REMOVE_UNKNOWN = `
  delete globalThis.Intl;
  delete String.prototype.normalize;
  globalThis.window = globalThis;
`;

function networkOf(session: Session) {
  const fetch = async (address: string, init: RequestInit = {}): Promise<unknown> => {
    const { options, unsure, disk } = session;
    const url = textOf(address);
    only(init, ['method', 'headers', 'body', 'credentials', 'signal'], 'the options');
    session.demand('the network', ({ network }) =>
      [network?.domains ?? []].flat().some((domain) => domain === 'all' || url.startsWith(domain)),
    );
    const blocked = unsure.macBlocksHttp && disk.platform === 'darwin' && url.startsWith('http:');
    if (!options.fetch || blocked) throw new Rethrown(new TypeError('Network request failed'));
    try {
      init.signal?.throwIfAborted();
      return await options.fetch(url, init);
    } catch (thrown) {
      throw new Rethrown(init.signal?.aborted ? (thrown as Error) : new TypeError(messageOf(thrown)));
    }
  };
  return strict('window', { fetch }, session).fetch;
}

function clipboardOf(session: Session) {
  const setContent = async (content: unknown): Promise<void> => {
    session.demand('the clipboard', ({ clipboard }) => clipboard === 'readAndWrite');
    session.records.clipboard.push(textOf(objectOf(content)['text/plain']));
  };
  return strict('clipboard', { setContent }, session);
}

/** The globals that UXP is known to have, apart from the panel's DOM. */
export function createGlobals(session: Session, modules: Record<string, unknown>) {
  const require = (name: string): unknown => {
    if (Object.hasOwn(modules, name)) return modules[name];
    throw session.noted(new Violation(`Module not found: "${name}"`), 'require');
  };
  return {
    require,
    console,
    setTimeout,
    clearTimeout,
    setInterval,
    clearInterval,
    AbortController,
    Blob,
    ReadableStream,
    WritableStream,
    performance: { now: () => performance.now() },
    crypto: { randomUUID, getRandomValues: (array: Uint8Array<ArrayBuffer>) => webcrypto.getRandomValues(array) },
    fetch: networkOf(session),
    navigator: { clipboard: clipboardOf(session) },
  };
}

/** Runs a script where there are only these globals and code cannot be made from strings. Gives its global object. */
export function runScript(code: string, globals: object): Context {
  const context = createContext({ ...globals }, { codeGeneration: { strings: false } });
  runInContext(REMOVE_UNKNOWN, context);
  runInContext(code, context, { filename: 'plugin.js' });
  return context;
}
