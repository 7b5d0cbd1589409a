import type { Edit, TextRun } from '../edit';
import type { Rect } from '../geometry';
import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import type { ImageTarget } from '../layout/placement';
import type { OutlineLayer } from '../outline';
import { warning, type Place, type Problem } from '../problem';
import type { Declaration } from '../style/parse';
import type { Style } from '../style/style';
import type { Shifts, Spot } from '../tags/spots';

/** The cell that something came from. */
export type Origin = Pick<Edit, 'column' | 'cell'>;

export interface Picture {
  source: string;
  words: string[];
  crisp?: true;
  origin: Origin;
}

export interface EditOptions extends Pick<Job, 'empty' | 'placement' | 'fitText' | 'fitFloor' | 'seed'> {
  /** The edits stay in the document, so each must be one that a later sync can take back. */
  lasting?: boolean;
}

/** What turning a change into edits needs beside it. */
export interface Surroundings {
  options: EditOptions;
  shifts: Shifts;
  newId(): number;
  /** What is the same in every row, and is shared by them so that a long plan stays small. */
  shared: { targets: Map<Spot, Map<string, ImageTarget>>; limits: Map<Spot, Rect> };
  /** As the row leaves it. */
  isVisible: (layer: OutlineLayer) => boolean;
}

/** Who decides whether a layer shows, from the weakest. An empty cell wins, so that a placeholder never ships. */
export const SAY = { filled: 0, variant: 1, told: 2, emptied: 3 };

interface Wish {
  declaration: Declaration;
  origin: Origin;
  /** It is a group's, and is not reported where it means nothing. */
  inherited: boolean;
  /** The layers in a group that it was handed down to. */
  heirs?: Change[];
}

/** All that one row's cells ask of one layer. */
export class Change {
  text?: { text: string; runs?: TextRun[]; words: string[]; origin: Origin };
  picture?: Picture;
  visibility?: { visible: boolean; say: number; origin: Origin };
  /** The latest last. */
  private readonly wishes = new Map<keyof Style, Wish>();
  private readonly granted = new Set<keyof Style>();

  constructor(readonly spot: Spot) {}

  show(visible: boolean, say: number, origin: Origin): void {
    if (say >= (this.visibility?.say ?? 0)) this.visibility = { visible, say, origin };
  }

  /** The last of a kind wins, and the layer's own beat its groups'. */
  wish(declaration: Declaration, origin: Origin, inherited = false): void {
    for (const key of Object.keys(declaration.style) as (keyof Style)[]) {
      if (inherited && this.owns(key)) continue;
      this.wishes.delete(key);
      this.wishes.set(key, { declaration, origin, inherited });
    }
  }

  get hasStyle(): boolean {
    return this.wishes.size > 0;
  }

  peek<Key extends keyof Style>(key: Key): Style[Key] {
    return this.wishes.get(key)?.declaration.style[key];
  }

  /** Takes a value, which is then not reported as meaningless. */
  take<Key extends keyof Style>(key: Key): Style[Key] {
    this.granted.add(key);
    return this.peek(key);
  }

  /** Takes values that mean the same on this layer, and gives the one that wins. */
  takeWinner<Key extends keyof Style>(...keys: Key[]): Style[Key] {
    const asked = [...this.wishes.keys()].flatMap((key) => keys.filter((each) => each === key));
    keys.forEach((key) => this.granted.add(key));
    const own = asked.filter((key) => this.owns(key));
    return (own.length ? own : asked).map((key) => this.peek(key)).pop();
  }

  /** The layer has this value from a cell of its own. */
  owns(key: keyof Style): boolean {
    return this.wishes.get(key)?.inherited === false;
  }

  isTaken(key: keyof Style): boolean {
    return this.granted.has(key);
  }

  /** Passes a group's value on to layers in it. Unless one of them takes it, it is reported. */
  handDown(key: keyof Style, findHeirs: () => Change[]): void {
    const wish = this.wishes.get(key);
    if (!wish) return;
    const declaration = { text: wish.declaration.text, style: { [key]: this.peek(key) } };
    wish.heirs = findHeirs();
    for (const heir of wish.heirs) heir.wish(declaration, wish.origin, true);
  }

  /** How an edit for the first of these values that was asked for begins; undefined when none was. */
  editFor(...keys: (keyof Style)[]): (Origin & Pick<Edit, 'layerId' | 'layer'>) | undefined {
    const wish = keys.map((key) => this.wishes.get(key)).find(Boolean);
    return wish && this.editFrom(wish.origin);
  }

  editFrom(origin: Origin): Origin & Pick<Edit, 'layerId' | 'layer'> {
    return { layerId: this.spot.layer.id, layer: this.spot.layer.name, ...origin };
  }

  placeOf({ column, cell }: Origin): Place {
    return { column, layer: this.spot.layer.name, ...cell };
  }

  /** A warning for each value that nothing took. */
  get leftOver(): Problem[] {
    if (!this.hasStyle) return [];
    const left = [...this.wishes].filter(
      ([key, { inherited, heirs = [] }]) => !inherited && ![this, ...heirs].some((each) => each.isTaken(key)),
    );
    return [...new Map(left.map(([, wish]) => [wish.declaration, wish])).values()].map(({ declaration, origin }) => {
      const message = msg(
        '“{value}” cannot be applied to this layer, so it is left out. Remove it, or use another layer.',
        {
          value: declaration.text,
        },
      );
      return warning('style-ignored', message, this.placeOf(origin));
    });
  }
}

export interface Drafted {
  edits: Edit[];
  problems: Problem[];
}
