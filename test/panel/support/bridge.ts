import { types } from 'node:util';
import type { Page } from 'playwright-core';

/**
 * Lets a page use objects that live in Node. Plain data and bytes are copied; other objects stay here and are reached
 * by number, with a synchronous request for each use. The page's functions and our promises cross by number too.
 */

/** Stands for the page's body in a call of one of its functions. */
export const PAGE_ROOT = Object.freeze({});

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- anything can cross
type Any = any;

const mapValues = (object: object, map: (value: Any) => Any) =>
  Object.fromEntries(Object.entries(object).map(([key, each]) => [key, map(each)]));

function isPlainData(value: object) {
  if (types.isProxy(value) || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)) return false;
  const members = Object.values(Object.getOwnPropertyDescriptors(value));
  return members.every((member) => 'value' in member && typeof member.value !== 'function');
}

/** Gives the function that answers the page's requests. `globals` is object 0. */
export function bridge(globals: object, page: Page): (request: string) => string {
  const remotes: Any[] = [globals];
  const ids = new Map<unknown, number>();
  const callbacks = new Map<number, unknown>();
  let promises = 0;

  // A page that has closed answers nothing, as a plugin that was unloaded.
  const send = (message: object): Promise<string> =>
    page
      .evaluate(`bridge(${JSON.stringify(JSON.stringify(message))})`)
      .then(String, (thrown) =>
        page.isClosed() || /closed/.test(thrown.message) ? new Promise(() => undefined) : Promise.reject(thrown),
      );

  function encode(value: Any): Any {
    if (value === undefined) return { is: 'undefined' };
    if (value === PAGE_ROOT) return { is: 'root' };
    if (value === null || !['object', 'function', 'symbol'].includes(typeof value)) return value;
    if (types.isNativeError(value)) return { is: 'error', message: value.message, fields: mapValues(value, encode) };
    if (types.isArrayBuffer(value)) return { is: 'bytes', base64: Buffer.from(value).toString('base64') };
    if (ArrayBuffer.isView(value)) {
      const base64 = Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64');
      return { is: 'bytes', base64, view: (value as Uint8Array)[Symbol.toStringTag] };
    }
    if (types.isPromise(value)) {
      const id = promises++;
      void value.then(
        (result) => send({ op: 'settle', id, value: encode(result) }),
        (thrown) => send({ op: 'settle', id, thrown: encode(thrown) }),
      );
      return { is: 'promise', id };
    }
    if (Array.isArray(value)) return value.map(encode);
    if (typeof value === 'object' && isPlainData(value)) return { is: 'data', fields: mapValues(value, encode) };
    if (!ids.has(value)) ids.set(value, remotes.push(value) - 1);
    // Knowing the methods saves the page a request for each call.
    const members = Object.entries(Object.getOwnPropertyDescriptors(value));
    const methods = members.flatMap(([key, member]) => (typeof member.value === 'function' ? [key] : []));
    return { is: 'remote', id: ids.get(value), type: typeof value, methods };
  }

  const callback =
    (id: number) =>
    async (...values: unknown[]) => {
      const answer = JSON.parse(await send({ op: 'call', id, values: encode(values) }));
      if ('thrown' in answer) throw decode(answer.thrown);
      return decode(answer.value);
    };

  const decoders: Record<string, (value: Any) => Any> = {
    undefined: () => undefined,
    remote: ({ id }) => remotes[id],
    data: ({ fields }) => mapValues(fields, decode),
    error: ({ message }) => new Error(message),
    bytes: ({ base64 }) => new Uint8Array(Buffer.from(base64, 'base64')).buffer,
    callback: ({ id }) => callbacks.get(id) ?? callbacks.set(id, callback(id)).get(id),
  };

  function decode(value: Any): Any {
    if (typeof value !== 'object' || value === null) return value;
    return Array.isArray(value) ? value.map(decode) : decoders[value.is](value);
  }

  const operations: Record<string, (target: Any, request: Any) => unknown> = {
    get: (target, { key }) => target[key],
    set: (target, { key, value }) => Reflect.set(target, key, decode(value)),
    list: (target) => [...target],
    method: (target, { key, values }) => target[key](...decode(values)),
    call: (target, { self, values }) => Reflect.apply(target, remotes[self], decode(values)),
  };

  return (text) => {
    const request = JSON.parse(text);
    try {
      return JSON.stringify({ value: encode(operations[request.op](remotes[request.id], request)) });
    } catch (thrown) {
      return JSON.stringify({ thrown: encode(thrown) });
    }
  };
}
