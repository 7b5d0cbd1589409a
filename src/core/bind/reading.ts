import { msg } from '../i18n/message';
import type { Rgb } from '../look';
import { quoteList } from '../basics/matching';
import type { OutlineLayer } from '../outline';
import { extensionOf, isUrl } from '../files/paths';
import { isNameless } from '../picture/source';
import { error, notice, type Problem } from '../problem';
import { IMAGE_EXTENSIONS } from '../picture/image-type';
import { isBlank } from '../sheet/grid';
import { markedStyle, parseStyle, type Declaration } from '../style/parse';
import { parseColour } from '../style/colour';
import type { Column, Target } from './columns';
import { splitCell, type Marked } from './overrides';
import { swapVariant } from './variants';
import { parseVisibility } from './visibility';

/** What a cell is to one layer. */
export type Reading =
  | { is: 'blank' }
  | { is: 'text'; text: string }
  /** Where no such image is found, the cell is read as `otherwise`. */
  | { is: 'image'; name: string; otherwise?: Reading }
  | { is: 'qr'; text: string }
  | { is: 'colour'; colour: Rgb }
  | { is: 'style'; declarations: Declaration[] }
  | { is: 'command'; visible: boolean }
  | { is: 'variant'; shown: Map<OutlineLayer, boolean> }
  | { is: 'fault'; problem: Problem };

export const COMMANDS = new Map(Object.entries({ _hide: false, _show: true }));

/** A cell without its overrides, and those with the column's in front, so that the cell's win. */
export function readCell({ words }: Pick<Column, 'words'>, cell: string): Marked {
  const own = words.includes('text') || words.includes('qr') ? { value: cell, words: [] } : splitCell(cell);
  return { value: own.value, words: [...words, ...own.words] };
}

function asText({ value, words }: Marked): Reading {
  const typed = words.includes('escapes') ? value.replace(/\\n/g, '\n') : value;
  return { is: 'text', text: isBlank(typed) ? '' : typed.replace(/\r\n?|[\v\u2028\u2029]/g, '\n') };
}

function asStyle(value: string): Reading | undefined {
  const parsed = parseStyle(value);
  return parsed.unread === undefined ? { is: 'style', ...parsed } : undefined;
}

function styleFault(value: string): Reading {
  const message = msg('“{value}” is not a style value that Rowpress knows. Check its spelling, range and unit.', {
    value: parseStyle(value).unread ?? value,
  });
  return { is: 'fault', problem: error('style-invalid', message) };
}

function asColour(value: string): Reading | undefined {
  const colour = parseColour(value);
  return colour && { is: 'colour', colour };
}

function colourFault(value: string): Reading {
  const message = msg(
    '“{value}” is not a colour. Write six hex digits such as #FF6600, a CSS colour name, or rgb(255, 102, 0).',
    { value },
  );
  return { is: 'fault', problem: error('colour-invalid', message) };
}

/** No image has such a name, so it is a style with a slip in it. */
const isMeantAsStyle = (value: string): boolean => !isNameless(value) && /^\/?[a-z-]{3,}\s*:(?![\\/])|;$/i.test(value);
const namesImage = (value: string): boolean =>
  isUrl(value) || isNameless(value) || IMAGE_EXTENSIONS.includes(extensionOf(value));

/** An image's name that is also a style, such as `hide` or `90s`, is the image if there is one. */
function asImage({ value, words }: Marked, fault?: Reading): Reading {
  const name = value.trim();
  if (words.includes('qr')) return { is: 'qr', text: name };
  const style = words.includes('text') ? undefined : asStyle(name);
  if (style && /^\/|:/.test(name)) return style;
  const unnamed = isMeantAsStyle(name) ? styleFault(name) : fault;
  return { is: 'image', name, otherwise: style ?? (namesImage(name) ? undefined : unnamed) };
}

function asVariant(value: string, group: OutlineLayer): Reading {
  const shown = swapVariant(group, value);
  if (shown) return { is: 'variant', shown };
  const names = quoteList(group.children.map(({ name }) => name));
  const message =
    parseVisibility(value) === undefined
      ? msg('The group has no child “{value}”, only {names}. Write one of those.', { value, names })
      : msg('The group has no child “{value}”. To show or hide the group, name the column “{name}:visible”.', {
          value,
          name: group.name,
        });
  const fault: Reading = { is: 'fault', problem: error('variant-unknown', message) };
  return asStyle(value) ?? (isMeantAsStyle(value.trim()) ? styleFault(value) : fault);
}

function asVisibility(value: string): Reading {
  const visible = parseVisibility(value);
  if (visible !== undefined) return { is: 'command', visible };
  const message = msg('“{value}” neither shows nor hides, so the layer is left alone. Write yes or no.', { value });
  return { is: 'fault', problem: notice('visibility-unknown', message) };
}

const READERS: Record<Target['as'], (cell: Marked, layer: OutlineLayer) => Reading> = {
  text(cell) {
    const declarations = cell.words.includes('text') ? undefined : markedStyle(cell.value);
    return declarations ? { is: 'style', declarations } : asText(cell);
  },
  field: asText,
  image: (cell) => asImage(cell),
  colour: (cell) =>
    (cell.words.includes('qr') ? undefined : asColour(cell.value)) ?? asImage(cell, colourFault(cell.value)),
  variant: ({ value }, group) => asVariant(value, group),
  visibility: ({ value }) => asVisibility(value),
  tint: ({ value }) =>
    asColour(value) ?? (/^\s*#\w+\s*$/.test(value) ? asStyle(value) : undefined) ?? colourFault(value),
  style: ({ value }) => asStyle(value) ?? styleFault(value),
};

/** The one place where a cell's meaning is settled, for the engines and for the preview alike. */
export function readingOf(cell: Marked, { as, spot }: Pick<Target, 'as' | 'spot'>): Reading {
  if (isBlank(cell.value)) return { is: 'blank' };
  const visible = cell.words.includes('text') ? undefined : COMMANDS.get(cell.value.trim().toLowerCase());
  return visible === undefined ? READERS[as](cell, spot.layer) : { is: 'command', visible };
}
