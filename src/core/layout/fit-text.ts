import { placeOf, type TextEdit } from '../edit';
import { msg } from '../i18n/message';
import { warning, type Problem } from '../problem';

/** The share of a box's spare height that goes above the text. */
export const SHARE_ABOVE = { top: 0, middle: 0.5, bottom: 1 };

/**
 * The search for the largest whole percentage of size or width at which text fits. It asks about 100 first and then
 * at most seven more times. The engine drives it, so Photoshop can try all of a row's layers in one round trip.
 */
export class FitSearch {
  private readonly floor: number;
  private largestFit: number;
  private smallestMiss = 101;

  constructor(private readonly edit: TextEdit) {
    this.floor = edit.fit === 'off' ? 100 : edit.floor;
    this.largestFit = this.floor - 1;
  }

  /** The percentage to try, or undefined when the search is over. */
  next(): number | undefined {
    if (this.smallestMiss - this.largestFit <= 1) return undefined;
    return this.smallestMiss > 100 ? 100 : Math.floor((this.largestFit + this.smallestMiss) / 2);
  }

  report(percent: number, fits: boolean): void {
    if (fits) this.largestFit = percent;
    else this.smallestMiss = percent;
  }

  /** The percentage to draw at. */
  get percent(): number {
    return Math.max(this.floor, this.largestFit);
  }

  /** The warning for text that fits at no percentage allowed. */
  get problems(): Problem[] {
    if (this.largestFit >= this.floor) return [];
    const message =
      this.edit.fit === 'off'
        ? msg('The text does not fit. Shorten it, give it more room, or turn on text fitting.')
        : msg('The text does not fit even at {percent}%. Shorten it, give it more room, or lower the fitting floor.', {
            percent: this.floor,
          });
    return [warning('text-overflow', message, placeOf(this.edit))];
  }
}
