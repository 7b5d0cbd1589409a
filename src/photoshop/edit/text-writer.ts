import type { TextEdit } from '../../core/edit';
import type { Passage } from '../../core/layout/line-styles';
import { choice, current, valueOf, type Command, type Descriptor, type Edges, type Length } from '../descriptors';
import type { InstalledFonts } from '../fonts';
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

const FONT_KEYS = ['fontName', 'fontStyleName', 'fontAvailable', 'fontScript', 'fontTechnology'];

const withValue = (length: Length, value: number): Length =>
  typeof length === 'number' ? value : { ...length, _value: value };

function without<Whole extends Descriptor>(whole: Whole, keys: string[]): Whole {
  return Object.fromEntries(Object.entries(whole).filter(([key]) => !keys.includes(key))) as Whole;
}

/** The range that holds an offset, or else the last. */
function rangeAt<Range extends { to: number }>(ranges: Range[], offset: number): Range {
  return ranges.find(({ to }) => to > offset) ?? ranges[ranges.length - 1];
}

/** Builds the commands that set one layer's text in the placeholder's styles. */
export class TextWriter {
  /** Applied to every size that is written. */
  sizeFactor = 1;

  constructor(
    private readonly placeholder: TextInfo,
    private readonly fit: TextEdit['fit'],
    private readonly resolution: number,
    private readonly fonts: InstalledFonts,
  ) {}

  /** As the placeholder has it. */
  styleOf({ source }: Passage): TextStyle {
    return rangeAt(this.placeholder.textStyleRange, source).textStyle;
  }

  /** The whole descriptor goes back as it was read, since Photoshop resets what a range leaves out. */
  write(passages: Passage[], { percent = 100, align, box }: Setting = {}): Command {
    const { placeholder } = this;
    const textKey = passages
      .map(({ text }) => text)
      .join('')
      .replace(/\n/g, '\r');
    const overshoot = Math.max(0, rangeAt(placeholder.textStyleRange, Infinity).to - placeholder.textKey.length);
    let end = 0;
    const ranges = passages.map(({ text }, index) => ({
      from: end,
      to: (end += text.length) + (index === passages.length - 1 ? overshoot : 0),
    }));
    const paragraphStyleOf = ({ source }: Passage): Descriptor => ({
      _obj: 'paragraphStyle',
      ...(placeholder.paragraphStyleRange?.length
        ? rangeAt(placeholder.paragraphStyleRange, source).paragraphStyle
        : {}),
      // A merged name or price must not be split.
      hyphenate: false,
      ...(align && { align: choice('alignmentType', align) }),
    });
    const to = {
      ...without(placeholder, ['bounds', 'boundingBox', 'kerningRange']),
      _obj: 'textLayer',
      textKey,
      textStyleRange: passages.map((passage, index) => ({
        _obj: 'textStyleRange',
        ...ranges[index],
        textStyle: this.scaled(passage, percent),
      })),
      paragraphStyleRange: passages.map((passage, index) => ({
        _obj: 'paragraphStyleRange',
        ...ranges[index],
        paragraphStyle: paragraphStyleOf(passage),
      })),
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
    const [got, wanted] = [text, this.placeholder].map((each) => styleValue(visibleStyles(each)[0], 'size')?._value);
    return got && wanted ? got / wanted : 1;
  }

  /** Sizes come in pairs, with and without the layer's transform. It is unsure which Photoshop obeys, so both are set. */
  private scaled(passage: Passage, percent: number): TextStyle {
    const own = this.styleOf(passage);
    const standIn = this.fonts.substitution(own)?.standIn.name;
    const style = standIn ? { ...without(own, FONT_KEYS), fontPostScriptName: standIn } : { ...own };
    // Kerning is set between a character and the one before it, so Photoshop marks a first character as unkerned.
    const kerning = [own, ...visibleStyles(this.placeholder)].map((each) => styleValue(each, 'autoKern'));
    const autoKern = kerning.find((each) => each && each._value !== 'manual');
    if (autoKern) style.autoKern = autoKern;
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
    const line = Math.max(
      ...visibleStyles(this.placeholder).flatMap((style) =>
        (['size', 'leading'] as const).map((key) => styleValue(style, key)?._value ?? 0),
      ),
    );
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
