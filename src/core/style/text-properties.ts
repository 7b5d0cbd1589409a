import type { Property, Style } from './style';
import { choiceIn, into, readAll, readLength, readQuantity, splitOutside, unquoted, within } from './values';

/** A bare line height up to this is a multiple of the size, as in CSS. Nobody wants so few pixels. */
const MOST_LINE_MULTIPLE = 4;

function readLineHeight(value: string): Style['lineHeight'] {
  if (/^(auto|normal)$/i.test(value)) return 'auto';
  const multiple = within(readQuantity(value, { '': 1 }), 0.01, MOST_LINE_MULTIPLE);
  return multiple ? { value: multiple, unit: 'em' } : readLength(value, ['px', 'em', '%'], 0.01);
}

/** Unless it is quoted, a name cannot look like another style value. */
const readFamily = (name: string): string | undefined =>
  /^(["']).+\1$|^(?!(.*\s)?_?(show|hide)$)[^\d#.+\-"'][^:%()"']*$/.test(name) ? unquoted(name) : undefined;

const readVerticalAlign = into(
  'verticalAlign',
  choiceIn<Style['verticalAlign']>({ top: 'top', middle: 'middle', center: 'middle', bottom: 'bottom' }),
);

export const TEXT_PROPERTIES: Record<string, Property> = {
  'font-size': {
    example: '24px',
    means: 'Also `em` or `%` of the template’s size.',
    read: into('fontSize', (value) => readLength(value, ['px', 'em', '%'], 0.01)),
  },
  'font-family': {
    example: '"Open Sans", Arial',
    means: 'Family or PostScript names; the first that is installed.',
    read: into('families', (value) => readAll(splitOutside(value, /,/), readFamily)),
  },
  'font-weight': {
    example: 'bold',
    means: '`normal`, `bold`, or 1 to 1000: the family’s nearest style.',
    read: into(
      'weight',
      (value) => choiceIn({ normal: 400, bold: 700 })(value) ?? within(readQuantity(value, { '': 1 }), 1, 1000),
    ),
  },
  'font-style': {
    example: 'italic',
    means: '`normal`, `italic` or `oblique`.',
    read: into('italic', choiceIn({ normal: false, italic: true, oblique: true })),
  },
  'line-height': {
    example: '1.5em',
    means: `Leading in \`px\`, \`em\` or \`%\`, or \`auto\`. A bare number up to ${MOST_LINE_MULTIPLE} is \`em\`, a larger one pixels.`,
    read: into('lineHeight', readLineHeight),
  },
  'letter-spacing': {
    example: '-2%',
    means: 'Tracking in `px`, `em` or `%`, or `normal`.',
    read: into('letterSpacing', (value) => readLength(value.replace(/^normal$/i, '0'), ['px', 'em', '%'])),
  },
  'text-transform': {
    example: 'uppercase',
    means: '`uppercase` is All Caps and `none` turns that off; `lowercase` and `capitalize` change the letters.',
    read: into(
      'letterCase',
      choiceIn<Style['letterCase']>({
        none: 'none',
        uppercase: 'uppercase',
        lowercase: 'lowercase',
        capitalize: 'capitalize',
      }),
    ),
  },
  'text-align': {
    example: 'center',
    means: '`left`, `center`, `right`, or in a text box `justify` or `justified`.',
    read: into(
      'align',
      choiceIn<Style['align']>({
        left: 'left',
        center: 'center',
        right: 'right',
        justify: 'justify',
        justified: 'justify',
      }),
    ),
  },
  'vertical-align': {
    example: 'middle',
    means: 'In a text box: `top`, `middle` or `center`, `bottom`.',
    read: readVerticalAlign,
  },
  'text-align-vertical': { example: 'bottom', means: 'The same.', read: readVerticalAlign },
};
