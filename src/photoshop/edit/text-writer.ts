import type { TextEdit } from '../../core/edit';
import { choice, current, valueOf, type Command, type Descriptor, type Edges, type Length } from '../descriptors';
import type { TextInfo, TextStyle } from '../read/layer-info';
import { styleValue, visibleStyles } from '../read/text-style';

export interface Setting {
  /** Of the size or the width, as the edit says. */
  percent?: number;
  align?: TextEdit['align'];
  /** A text box made tall enough for any overflow to show, or also wide enough for any word. */
  box?: 'tall' | 'vast';
}

/** Lines that a tall box has room for beyond its own, and letters that a vast one has. */
const SPARE_LINES = 40;
const SPARE_LETTERS = 60;
/** Photoshop refuses boxes much beyond this. */
const LONGEST_SIDE = 25_000;

const withValue = (length: Length, value: number): Length =>
  typeof length === 'number' ? value : { ...length, _value: value };

function without<Whole extends Descriptor>(whole: Whole, keys: string[]): Whole {
  return Object.fromEntries(Object.entries(whole).filter(([key]) => !keys.includes(key))) as Whole;
}

/** Builds the commands that set one layer's text in the style of its first visible character. */
export class TextWriter {
  readonly style: TextStyle;
  /** Applied to every size that is written. */
  sizeFactor = 1;

  constructor(
    private readonly placeholder: TextInfo,
    private readonly fit: TextEdit['fit'],
    private readonly resolution: number,
    standIn?: string,
  ) {
    const [first] = visibleStyles(placeholder);
    const fontKeys = ['fontName', 'fontStyleName', 'fontAvailable', 'fontScript', 'fontTechnology'];
    this.style = standIn ? { ...without(first, fontKeys), fontPostScriptName: standIn } : first;
  }

  /** The whole descriptor goes back as it was read, since Photoshop resets what a range leaves out. */
  write(content: string, { percent = 100, align, box }: Setting = {}): Command {
    const { placeholder } = this;
    const textKey = content.replace(/\n/g, '\r');
    const overshoot = placeholder.textStyleRange[placeholder.textStyleRange.length - 1].to - placeholder.textKey.length;
    const range = { from: 0, to: textKey.length + Math.max(0, overshoot) };
    const firstInk = Math.max(0, placeholder.textKey.search(/\S/));
    const paragraphStyle = {
      _obj: 'paragraphStyle',
      ...placeholder.paragraphStyleRange?.find(({ to }) => to > firstInk)?.paragraphStyle,
      // A merged name or price must not be split.
      hyphenate: false,
      ...(align && { align: choice('alignmentType', align) }),
    };
    const to = {
      ...without(placeholder, ['bounds', 'boundingBox', 'kerningRange']),
      _obj: 'textLayer',
      textKey,
      textStyleRange: [{ _obj: 'textStyleRange', ...range, textStyle: this.scaled(percent) }],
      paragraphStyleRange: [{ _obj: 'paragraphStyleRange', ...range, paragraphStyle }],
      ...(box && {
        textShape: placeholder.textShape?.map((shape) => ({
          ...shape,
          bounds: shape.bounds && this.grown(shape.bounds, box),
        })),
      }),
    };
    return { _obj: 'set', _target: [current('textLayer')], to };
  }

  /** The size that `text` was set in, as a share of the placeholder's. */
  sizeShareOf(text: TextInfo): number {
    const [got, wanted] = [visibleStyles(text)[0], this.style].map((style) => styleValue(style, 'size')?._value);
    return got && wanted ? got / wanted : 1;
  }

  /** Sizes come in pairs, with and without the layer's transform. It is unsure which Photoshop obeys, so both are set. */
  private scaled(percent: number): TextStyle {
    const style = { ...this.style };
    const factor = this.sizeFactor * (this.fit === 'width' ? 1 : percent / 100);
    for (const key of ['size', 'impliedFontSize', 'leading', 'impliedLeading'] as const) {
      const length = styleValue(style, key);
      if (length) style[key] = { ...length, _value: length._value * factor };
    }
    if (this.fit === 'width') style.horizontalScale = ((styleValue(style, 'horizontalScale') ?? 100) * percent) / 100;
    return style;
  }

  /** The box may be in points or in pixels, so it grows by enough for either. */
  private grown(bounds: Edges, box: 'tall' | 'vast'): Edges {
    const line = Math.max(...(['size', 'leading'] as const).map((key) => styleValue(this.style, key)?._value ?? 0));
    const by = (length: Length, count: number): Length =>
      withValue(
        length,
        Math.max(
          valueOf(length),
          Math.min(LONGEST_SIDE, valueOf(length) + count * line * Math.max(1, this.resolution / 72)),
        ),
      );
    return {
      ...bounds,
      bottom: by(bounds.bottom, SPARE_LINES),
      right: box === 'vast' ? by(bounds.right, SPARE_LETTERS) : bounds.right,
    };
  }
}
