import cssColours from 'color-name';
import type { Rgb } from '../outline';

const NAMED = new Map<string, readonly number[]>(Object.entries(cssColours));

function fromHex(text: string): number[] | undefined {
  const digits = /^#?([0-9a-f]{3}|[0-9a-f]{6})$/.exec(text)?.[1];
  const full = digits?.length === 3 ? digits.replace(/./g, '$&$&') : digits;
  return full?.match(/../g)?.map((pair) => parseInt(pair, 16));
}

function fromFunction(text: string): number[] | undefined {
  const parts = /^rgba?\((.*)\)$/
    .exec(text)?.[1]
    .trim()
    .split(/\s*[,/]\s*|\s+/);
  if (!parts || parts.length < 3 || parts.length > 4) return undefined;
  if (!parts.every((part) => /^(\d+\.?\d*|\.\d+)%?$/.test(part))) return undefined;
  // A fill has no alpha of its own, and dropping one would draw another colour than was asked for.
  if (parts.length === 4 && parseFloat(parts[3]) !== (parts[3].endsWith('%') ? 100 : 1)) return undefined;
  const values = parts
    .slice(0, 3)
    .map((part) => (part.endsWith('%') ? (parseFloat(part) * 255) / 100 : parseFloat(part)));
  return values.every((value) => value <= 255) ? values.map(Math.round) : undefined;
}

/** Six or three hex digits with or without `#`, a CSS name, or `rgb()`. */
export function parseColour(cell: string): Rgb | undefined {
  const text = cell.trim().toLowerCase();
  const values = fromHex(text) ?? NAMED.get(text) ?? fromFunction(text);
  return values && [values[0], values[1], values[2]];
}

export function formatColour(colour: Rgb): string {
  return `#${colour.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`.toUpperCase();
}
