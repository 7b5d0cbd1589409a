import { useLayoutEffect, useRef, useState, type RefObject } from 'react';
import type { Size } from '../../core/geometry';

const POLL_MILLISECONDS = 250;

/** The inner size of the element that gets the ref. */
export function useSize(): [RefObject<HTMLDivElement>, Size] {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      setSize((known) => (known.width === width && known.height === height ? known : { width, height }));
    };
    measure();
    // Photoshop 26.0 has no ResizeObserver.
    if (typeof ResizeObserver === 'undefined') {
      const timer = setInterval(measure, POLL_MILLISECONDS);
      return () => clearInterval(timer);
    }
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}
