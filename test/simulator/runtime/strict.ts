import { Violation } from '../refusal';
import type { Session } from '../session';

/** What promises, bundlers and test runners look for on any object. */
const PROBES = ['then', '__esModule', 'default', 'toJSON', 'asymmetricMatch', '$$typeof', 'nodeType', 'tagName'];

/**
 * The object as a plugin sees it. Touching a member that it lacks is a violation, and what its members throw is
 * recorded before the plugin can swallow it.
 */
export function strict<Shape extends object>(name: string, shape: Shape, session: Session, onUse?: () => void): Shape {
  const guarded = <Result>(call: string, run: () => Result): Result => {
    try {
      const result = run();
      if (!(result instanceof Promise)) return result;
      return result.catch((thrown: unknown) => Promise.reject(session.noted(thrown, call))) as Result;
    } catch (thrown) {
      throw session.noted(thrown, call);
    }
  };
  const unknown = (key: string): unknown =>
    session.noted(new Violation('There is no evidence for this member'), `${name}.${key}`);
  return new Proxy(shape, {
    get(target, key) {
      if (typeof key === 'symbol') return Reflect.get(target, key);
      if (!(key in target)) {
        if (!PROBES.includes(key) && !key.startsWith('@@')) unknown(key);
        return undefined;
      }
      const member: unknown = guarded(`${name}.${key}`, () => {
        onUse?.();
        return Reflect.get(target, key);
      });
      if (typeof member !== 'function' || !Object.hasOwn(target, key)) return member;
      return (...values: unknown[]) => guarded(`${name}.${key}`, () => member(...values));
    },
    set(target, key, value) {
      if (!Object.getOwnPropertyDescriptor(target, key)?.set) throw unknown(String(key));
      return guarded(`${name}.${String(key)}`, () => {
        onUse?.();
        return Reflect.set(target, key, value);
      });
    },
  });
}
