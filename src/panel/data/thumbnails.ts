import { createContext, useContext, useEffect, useState } from 'react';
import { Memo } from '../../core/basics/memo';
import { queue } from '../../core/basics/queue';

/** Lines that only fly past are not worth a picture. */
const REST_MILLISECONDS = 120;
const MOST_CHARACTERS = 24 << 20;

/** The thumbnails of one sheet, loaded one by one. The oldest are forgotten first. */
export class Thumbnails {
  private readonly known = new Memo<string, string>(MOST_CHARACTERS, { weigh: ({ length }) => length });
  private readonly queued = queue();

  constructor(private readonly load: (cell: string) => Promise<string | undefined>) {}

  /** Empty where there is no picture to show. */
  peek(cell: string): string | undefined {
    return this.known.peek(cell);
  }

  fetch(cell: string, isWanted: () => boolean): Promise<unknown> {
    return this.queued(async () => {
      if (this.peek(cell) !== undefined || !isWanted()) return;
      // The check reports an image that cannot be found or read.
      const image = (await this.load(cell).catch(() => undefined)) ?? '';
      this.known.get(cell, () => image);
    });
  }
}

export const ThumbnailsContext = createContext<Thumbnails | undefined>(undefined);

export function useThumbnail(cell: string): string | undefined {
  const thumbnails = useContext(ThumbnailsContext);
  const [, setLoads] = useState(0);
  useEffect(() => {
    if (!thumbnails || thumbnails.peek(cell) !== undefined) return undefined;
    let wanted = true;
    const load = (): void =>
      void thumbnails.fetch(cell, () => wanted).then(() => wanted && setLoads((count) => count + 1));
    const timer = setTimeout(load, REST_MILLISECONDS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [thumbnails, cell]);
  return thumbnails?.peek(cell);
}
