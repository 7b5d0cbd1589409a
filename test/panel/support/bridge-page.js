/* global window, document, XMLHttpRequest */
// The page's half of the bridge to the simulator; bridge.ts has the other, and describes the encoding.
(() => {
  const { atob, btoa } = window;
  const proxies = new Map();
  const idsOfProxies = new Map();
  const callbacks = [];
  const waiting = new Map();

  const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([key, each]) => [key, map(each)]));

  function encode(value) {
    if (value === undefined) return { is: 'undefined' };
    if (idsOfProxies.has(value)) return { is: 'remote', id: idsOfProxies.get(value) };
    if (typeof value === 'function') {
      if (!callbacks.includes(value)) callbacks.push(value);
      return { is: 'callback', id: callbacks.indexOf(value) };
    }
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Error) return { is: 'error', message: value.message, fields: {} };
    if (value instanceof ArrayBuffer)
      return {
        is: 'bytes',
        base64: btoa(Array.from(new Uint8Array(value), (byte) => String.fromCharCode(byte)).join('')),
      };
    return Array.isArray(value) ? value.map(encode) : { is: 'data', fields: mapValues(value, encode) };
  }

  /** Synchronous, as UXP's getters and some of its calls are. */
  function ask(request) {
    const xhr = new XMLHttpRequest();
    xhr.open('POST', '/bridge', false);
    xhr.send(JSON.stringify(request));
    const answer = JSON.parse(xhr.responseText);
    if ('thrown' in answer) throw decode(answer.thrown);
    return decode(answer.value);
  }

  function proxyOf({ id, type, methods = [] }) {
    if (type === 'symbol') return Symbol(id);
    const get = (_, key) => {
      if (key === Symbol.iterator) return () => ask({ op: 'list', id }).values();
      if (methods.includes(key)) return (...values) => ask({ op: 'method', id, key, values: encode(values) });
      return typeof key === 'symbol' || key === 'then' ? undefined : ask({ op: 'get', id, key });
    };
    return new Proxy(type === 'function' ? () => undefined : {}, {
      get,
      set: (_, key, value) => ask({ op: 'set', id, key, value: encode(value) }),
      apply: (_, self, values) => ask({ op: 'call', id, self: idsOfProxies.get(self), values: encode(values) }),
    });
  }

  const DECODERS = {
    undefined: () => undefined,
    root: () => document.body,
    data: ({ fields }) => mapValues(fields, decode),
    error: ({ message, fields }) => Object.assign(new Error(message), mapValues(fields, decode)),
    promise: ({ id }) => new Promise((resolve, reject) => waiting.set(id, { resolve, reject })),
    bytes({ base64, view }) {
      const { buffer } = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      return view ? new window[view](buffer) : buffer;
    },
    remote(remote) {
      if (!proxies.has(remote.id)) proxies.set(remote.id, proxyOf(remote));
      idsOfProxies.set(proxies.get(remote.id), remote.id);
      return proxies.get(remote.id);
    },
  };

  function decode(value) {
    if (typeof value !== 'object' || value === null) return value;
    return Array.isArray(value) ? value.map(decode) : DECODERS[value.is](value);
  }

  window.bridge = (text) => {
    const { op, id, ...message } = JSON.parse(text);
    if (op === 'settle')
      return 'thrown' in message
        ? waiting.get(id).reject(decode(message.thrown))
        : waiting.get(id).resolve(decode(message.value));
    return (async () => callbacks[id](...decode(message.values)))().then(
      (value) => JSON.stringify({ value: encode(value) }),
      (thrown) => JSON.stringify({ thrown: encode(thrown) }),
    );
  };

  const globals = DECODERS.remote({ id: 0, type: 'object' });
  window.require = (name) => globals.require(name);
  Object.defineProperty(window.navigator, 'clipboard', { value: globals.navigator.clipboard });
})();
