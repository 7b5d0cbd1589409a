import { parseColour, parseTint } from './colour';
import type { Tint } from '../look';
import { FILTERS, readFilter } from './filter';
import { SIDES, type Property, type Side, type Style } from './style';
import {
  choiceIn,
  into,
  MOST_EFFECT_SIZE,
  readAll,
  readCall,
  readFour,
  readLength,
  readPixels,
  readShadow,
  readShare,
  splitOutside,
  unquoted,
  within,
  wordsOf,
} from './values';

/** Photoshop keeps at most this many effects of a kind on a layer; four inner shadows may be border sides. */
const MOST_SHADOWS = 6;

const merged = (styles: Style[] | undefined): Style | undefined => styles?.reduce((all, each) => ({ ...all, ...each }));

const readBorderWidth = (text: string): number | undefined =>
  choiceIn({ none: 0, thin: 1, medium: 3, thick: 5 })(text) ?? within(readPixels(text), 0, MOST_EFFECT_SIZE);

const widthOn = (side: Side, width: number): Style => ({ [`${side}Border`]: width });
const tintOn = (side: Side, tint: Tint): Style => ({ [`${side}BorderTint`]: tint });

function readBorder(sides: readonly Side[]): Property['read'] {
  const readWord = (word: string): Style | undefined => {
    if (word.toLowerCase() === 'solid') return {};
    const width = readBorderWidth(word);
    if (width !== undefined) return merged(sides.map((side) => widthOn(side, width)));
    const tint = parseTint(word);
    return tint && merged(sides.map((side) => tintOn(side, tint)));
  };
  return (value) => {
    const style = merged(readAll(wordsOf(value), readWord));
    return style && Object.keys(style).length ? style : undefined;
  };
}

function readPicture(value: string): Style['picture'] {
  const call = readCall(value);
  const name = call?.name === 'url' && unquoted(call.argument);
  return name ? { name, words: [] } : undefined;
}

function readShadows(value: string): Style['shadows'] {
  if (value.toLowerCase() === 'none') return [];
  const shadows = readAll(splitOutside(value, /,/), (part) => {
    const words = wordsOf(part);
    const rest = words.filter((word) => word.toLowerCase() !== 'inset');
    const shadow = readShadow(rest);
    return shadow && { ...shadow, inset: rest.length < words.length };
  });
  return shadows && shadows.length <= MOST_SHADOWS ? shadows : undefined;
}

const sideProperties = (side: Side): [string, Property][] => [
  [
    `border-${side}`,
    {
      example: '2px solid black',
      means: 'A border on one side, as a hard Inner Shadow. Not for text.',
      read: readBorder([side]),
    },
  ],
  [
    `border-${side}-width`,
    { example: '2px', means: 'One side’s width.', read: into(`${side}Border`, readBorderWidth) },
  ],
  [`border-${side}-color`, { example: 'red', means: 'One side’s colour.', read: into(`${side}BorderTint`, parseTint) }],
];

export const PAINT_PROPERTIES: Record<string, Property> = {
  opacity: {
    example: '0.5',
    means: 'The layer’s opacity, also in `%`.',
    read: into('opacity', (value) => {
      const share = readShare(value);
      return share && Math.min(1, share);
    }),
  },
  color: {
    example: '#F60',
    means: 'The colour of text, a shape or a fill; on a picture a Color Overlay; on a group, of its text.',
    read: into('ink', parseColour),
  },
  'background-color': {
    example: 'tomato',
    means: 'The colour of a shape or fill, or of a group’s backdrop; on a picture a Color Overlay.',
    read: into('background', parseColour),
  },
  'background-image': {
    example: 'url(sky.jpg)',
    means: 'Replaces a picture, or fills a shape or a group’s backdrop.',
    read: into('picture', readPicture),
  },
  background: {
    example: 'white url(sky.jpg)',
    means: 'A colour, an image or both.',
    read: (value) =>
      merged(
        readAll<Style>(
          wordsOf(value),
          (word) => into('picture', readPicture)(word) ?? into('background', parseColour)(word),
        ),
      ),
  },
  border: {
    example: '4px solid rgba(0, 0, 0, 0.5)',
    means: 'A Stroke effect, or `none`. A new one lies inside, or on text outside.',
    read: readBorder(SIDES),
  },
  'border-width': {
    example: '4px',
    means: 'One to four widths.',
    read: (value) => merged(readFour(value, readBorderWidth)?.map((width, index) => widthOn(SIDES[index], width))),
  },
  'border-color': {
    example: 'gold',
    means: 'One to four colours.',
    read: (value) => merged(readFour(value, parseTint)?.map((tint, index) => tintOn(SIDES[index], tint))),
  },
  ...Object.fromEntries(SIDES.flatMap(sideProperties)),
  'border-radius': {
    example: '12px',
    means: 'Rounds a rectangle, or masks a picture or group, with one to four radii. `%` is of the shorter side.',
    read: into('radii', (value) => readFour(value, (part) => readLength(part, ['px', '%'], 0))),
  },
  'box-shadow': {
    example: '0 4px 12px rgba(0, 0, 0, 0.4)',
    means: 'Drop Shadows, or with `inset` Inner Shadows, or `none`. The spread cannot be negative.',
    read: into('shadows', readShadows),
  },
  filter: {
    example: 'grayscale(100%) blur(2px)',
    means: `${Object.keys(FILTERS)
      .map((name) => `\`${name}\``)
      .join(', ')}. A blur is a smart filter; colour changes are clipped Channel Mixers, for RGB and up to 200%.`,
    read: into('filter', readFilter),
  },
};
