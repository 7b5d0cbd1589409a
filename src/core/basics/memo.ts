export interface MemoOptions<Value> {
  /** How much of the capacity a value takes. By default 1. */
  weigh?: (value: Value) => number;
  /** Called with each value that is forgotten. */
  release?: (value: Value) => void;
}

/** Remembers the most recently used results, so that a long batch does not grow. The newest stays, however heavy. */
export class Memo<Key, Value> {
  /** From the least recently used. */
  private readonly known = new Map<Key, Value>();
  private weight = 0;

  constructor(
    private readonly capacity = Infinity,
    private readonly options: MemoOptions<Value> = {},
  ) {}

  /** Looks without counting as a use. */
  peek(key: Key): Value | undefined {
    return this.known.get(key);
  }

  values(): Value[] {
    return [...this.known.values()];
  }

  get(key: Key, make: () => Value): Value {
    const { known, capacity, options } = this;
    if (known.has(key)) {
      // `has` vouches for the value, which may itself be undefined.
      const value = known.get(key) as Value;
      // Reordering is slow, and matters only once something may have to go.
      if (2 * this.weight > capacity && known.delete(key)) known.set(key, value);
      return value;
    }
    const value = make();
    known.set(key, value);
    this.weight += options.weigh?.(value) ?? 1;
    for (const [oldest, old] of known) {
      if (this.weight <= capacity || known.size === 1) break;
      known.delete(oldest);
      this.weight -= options.weigh?.(old) ?? 1;
      options.release?.(old);
    }
    return value;
  }
}

/** The function, worked out once for each object for as long as that lives. The objects must not change. */
export function onceEach<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    // It has just been set, and may itself be undefined.
    return known.get(key) as Value;
  };
}
