import { DIRECTIONS } from '../layout/flex';
import { SIDES, type Length, type Position, type Property, type Style, type TransformStep } from './style';
import {
  choiceIn,
  into,
  readAll,
  readAngle,
  readCall,
  readFour,
  readLength,
  readPixels,
  readQuantity,
  splitOutside,
  within,
  wordsOf,
} from './values';

const readSize = (text: string): Length | undefined => readLength(text, ['px', '%'], 0.01);
const readSpace = (text: string): number | undefined => within(readPixels(text), 0);

function readPosition(text: string): Position | undefined {
  const length = readLength(text, ['px', '%']);
  return length && { ...length, from: 'stage' };
}

type StepReader = (parts: string[]) => TransformStep | undefined;

function shifting(parts: string[]): TransformStep | undefined {
  const [x, y = { value: 0, unit: 'px' } as const, more] =
    readAll(parts, (part) => readLength(part, ['px', '%'])) ?? [];
  return x && !more ? { shift: [x, y] } : undefined;
}

function scaling(parts: string[]): TransformStep | undefined {
  const [x, y = x, more] = readAll(parts, (part) => readQuantity(part, { '': 1, '%': 0.01 }) || undefined) ?? [];
  return x && !more ? { scale: { x, y } } : undefined;
}

const STEPS = choiceIn<StepReader>({
  rotate: (parts) => into('angle', readAngle)(parts.join()),
  scale: scaling,
  scalex: (parts) => scaling([...parts, '1']),
  scaley: (parts) => scaling(['1', ...parts]),
  translate: shifting,
  translatex: (parts) => shifting([...parts, '0']),
  translatey: (parts) => shifting(['0', ...parts]),
});

function readTransform(value: string): TransformStep[] | undefined {
  if (value.toLowerCase() === 'none') return [];
  return readAll(wordsOf(value), (word) => {
    const call = readCall(word);
    return call?.argument ? STEPS(call.name)?.(splitOutside(call.argument, /,/)) : undefined;
  });
}

export const BOX_PROPERTIES: Record<string, Property> = {
  width: {
    example: '200px',
    means:
      'Scales the layer, or sizes a text box or, beside flex values, a group’s frame. The top-left corner stays. `%` is of the parent.',
    read: into('width', readSize),
  },
  height: { example: '50%', means: 'Likewise.', read: into('height', readSize) },
  left: {
    example: '40px',
    means: 'Puts the left edge this far into the artboard or canvas.',
    read: into('x', readPosition),
  },
  top: { example: '10%', means: 'Likewise for the top edge.', read: into('y', readPosition) },
  transform: {
    example: 'translate(10px, 0) rotate(15deg) scale(1.2)',
    means: 'Free Transform about the centre: `rotate`, `scale` and `translate`, the last two also with `X` or `Y`.',
    read: into('transform', readTransform),
  },
  display: {
    example: 'none',
    means: '`none` hides; `block`, `inline`, `inline-block` and `flex` show.',
    read: into('visible', choiceIn({ none: false, block: true, inline: true, 'inline-block': true, flex: true })),
  },
};

const ENDS = { start: 'start', 'flex-start': 'start', center: 'center', end: 'end', 'flex-end': 'end' } as const;

export const FLEX_PROPERTIES: Record<string, Property> = {
  'flex-direction': {
    example: 'column',
    means: '`row` or `column`, each also with `-reverse`. Left out, it is the way that the children run.',
    read: into('direction', (value) => DIRECTIONS.find((each) => each === value.toLowerCase())),
  },
  gap: {
    example: '12px',
    means: 'The room between children. Left out, it is the template’s.',
    read: into('gap', readSpace),
  },
  'justify-content': {
    example: 'space-between',
    means: '`flex-start`, `center`, `flex-end`, `space-between`, `space-around` or `space-evenly`.',
    read: into(
      'justify',
      choiceIn<Style['justify']>({
        ...ENDS,
        'space-between': 'space-between',
        'space-around': 'space-around',
        'space-evenly': 'space-evenly',
      }),
    ),
  },
  'align-items': {
    example: 'center',
    means: '`flex-start`, `center` or `flex-end`.',
    read: into('alignItems', choiceIn(ENDS)),
  },
  padding: {
    example: '8px 16px',
    means: 'The room inside the group’s frame, in one to four lengths.',
    read(value) {
      const [topPadding, rightPadding, bottomPadding, leftPadding] = readFour(value, readSpace) ?? [];
      return topPadding === undefined ? undefined : { topPadding, rightPadding, bottomPadding, leftPadding };
    },
  },
  ...Object.fromEntries(
    SIDES.map((side): [string, Property] => [
      `padding-${side}`,
      { example: '8px', means: 'One side of the padding.', read: into(`${side}Padding`, readSpace) },
    ]),
  ),
};
