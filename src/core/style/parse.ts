import { BOX_PROPERTIES, FLEX_PROPERTIES } from './box-properties';
import { PAINT_PROPERTIES } from './paint-properties';
import { SHORT_VALUES } from './short-values';
import type { Style } from './style';
import { TEXT_PROPERTIES } from './text-properties';
import { choiceIn, splitOutside } from './values';

/** One style value. */
export interface Declaration {
  /** As typed, for messages. */
  text: string;
  style: Style;
}

/** `unread` is the text from the first value that is not understood. */
export type ParsedStyle = { declarations: Declaration[]; unread?: undefined } | { unread: string };

const propertyNamed = choiceIn({ ...BOX_PROPERTIES, ...PAINT_PROPERTIES, ...TEXT_PROPERTIES, ...FLEX_PROPERTIES });
/** Of a value that other values follow: six shadows have this many. */
const MOST_WORDS = 36;
const SHORT = SHORT_VALUES.map((value) => ({ value, pattern: new RegExp(`^${value.form}(?![^\\s,])`, 'i') }));

function shortValueAt(rest: string): Declaration | undefined {
  for (const { value, pattern } of SHORT) {
    const found = pattern.exec(rest);
    const style = found && value.read(found[1]);
    if (style) return { text: found[0], style };
  }
  return undefined;
}

/** A property's value runs to the semicolon, or in a chain of short values as far as it is understood. */
function propertyAt(rest: string): Declaration | undefined {
  const [lead, name] = /^([a-z-]+)\s*:\s*/i.exec(rest) ?? [];
  const property = lead && propertyNamed(name ?? '');
  if (!property) return undefined;
  const whole = rest.slice(lead.length);
  let end = 0;
  const words = splitOutside(whole, /[\s,]/).slice(0, MOST_WORDS);
  const beginnings = words.map((word) => whole.slice(0, (end = whole.indexOf(word, end) + word.length)));
  for (const value of [whole, ...beginnings.reverse()]) {
    const style = property.read(value);
    if (style) return { text: lead + value, style };
  }
  return undefined;
}

/** Short values and CSS declarations, with or without `/` in front. All of the cell counts, or none of it. */
export function parseStyle(cell: string): ParsedStyle {
  const declarations: Declaration[] = [];
  for (const part of splitOutside(cell.trim().replace(/^\//, ''), /;/)) {
    for (let rest = part; rest;) {
      const next = shortValueAt(rest) ?? propertyAt(rest);
      if (!next) return { unread: part };
      declarations.push(next);
      rest = rest.slice(next.text.length).replace(/^[\s,]+/, '');
    }
  }
  return declarations.length ? { declarations } : { unread: cell.trim() };
}

/** The style in a cell that could also be text: only one with `/` in front, or lower-case CSS that ends in `;`. */
export function markedStyle(cell: string): Declaration[] | undefined {
  const text = cell.trim();
  const slashed = text.startsWith('/');
  if (!slashed && !text.endsWith(';')) return undefined;
  const parsed = parseStyle(text);
  if (parsed.unread !== undefined) return undefined;
  return slashed || parsed.declarations.every((each) => /^[a-z-]+\s*:/.test(each.text))
    ? parsed.declarations
    : undefined;
}
