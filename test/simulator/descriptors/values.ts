import type { Rect } from '../../../src/core/geometry';
import { Violation } from '../refusal';

export type Descriptor = Record<string, unknown>;

export const unit = (_unit: string, _value: number) => ({ _unit, _value });
export const pixels = (value: number) => unit('pixelsUnit', value);
export const points = (value: number) => unit('pointsUnit', value);
export const percent = (value: number) => unit('percentUnit', value);
export const inPoints = (length: number, { resolution }: { resolution: number }) =>
  unit('distanceUnit', (length * 72) / resolution);
export const enumerated = (_enum: string, _value: string) => ({ _enum, _value });

export const SIDES = ['top', 'left', 'bottom', 'right'] as const;

export function mapSides<Value>(valueOf: (side: keyof Rect) => Value): Record<keyof Rect, Value> {
  return { top: valueOf('top'), left: valueOf('left'), bottom: valueOf('bottom'), right: valueOf('right') };
}

/** As values cross between a plugin and Photoshop: nothing shared, and nothing undefined. */
export const copyOf = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value ?? null));

export const wrong = (wanted: string, value: unknown): Violation =>
  new Violation(`Expected ${wanted}, not ${JSON.stringify(value)?.slice(0, 200)}`);

export function objectOf(value: unknown): Descriptor {
  if (!value || typeof value !== 'object' || Array.isArray(value)) throw wrong('an object', value);
  return value as Descriptor;
}

/** An object with no other keys than these. */
export function only(value: unknown, keys: readonly string[], what: string): Descriptor {
  const object = objectOf(value);
  const stray = Object.keys(object).find((key) => !keys.includes(key));
  if (stray) throw new Violation(`There is no evidence for the key ${stray} in ${what}`);
  return object;
}

export function instanceOf(value: unknown, name: string, keys: readonly string[]): Descriptor {
  if (objectOf(value)._obj !== name) throw wrong(`an object of class ${name}`, value);
  return only(value, ['_obj', ...keys], name);
}

export function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw wrong('a list', value);
  return value;
}

export function numberOf(value: unknown, least = -Infinity, most = Infinity): number {
  if (typeof value === 'number' && Number.isFinite(value) && value >= least && value <= most) return value;
  throw wrong(`a number from ${least} to ${most}`, value);
}

export function textOf(value: unknown): string {
  if (typeof value !== 'string') throw wrong('a string', value);
  return value;
}

export function flagOf(value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrong('true or false', value);
  return value;
}

export function amountOf(value: unknown, name: string, least?: number, most?: number): number {
  const { _unit, _value } = only(value, ['_unit', '_value'], name);
  if (_unit !== name) throw wrong(`a value in ${name}`, value);
  return numberOf(_value, least, most);
}

export function choiceOf<Choice extends string>(value: unknown, name: string, choices: readonly Choice[]): Choice {
  const { _enum, _value } = only(value, ['_enum', '_value'], name);
  const choice = choices.find((each) => each === _value);
  if (_enum !== name || !choice) throw wrong(`${name}: ${choices.join(' or ')}`, value);
  return choice;
}

/** What `table` holds for an enumerated value. */
export function lookUp<Value>(value: unknown, name: string, table: Record<string, Value>): Value {
  return table[choiceOf(value, name, Object.keys(table))];
}

export function keyOf<Value>(table: Record<string, Value>, value: Value | undefined): string {
  const keys = Object.keys(table);
  return keys.find((key) => table[key] === value) ?? keys[0];
}

export function optional<Value>(value: unknown, read: (value: unknown) => Value): Value | undefined {
  return value === undefined ? undefined : read(value);
}

export function rectangleOf(value: unknown): Rect {
  const sides = instanceOf(value, 'rectangle', [...SIDES, 'unitValueQuadVersion']);
  return mapSides((side) => amountOf(sides[side], 'pixelsUnit'));
}

/** From 0 to 1, in the 255 steps that Photoshop keeps. */
export const opacityOf = (value: unknown): number =>
  Math.round((amountOf(value, 'percentUnit', 0, 100) * 255) / 100) / 255;
