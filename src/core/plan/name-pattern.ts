import { findHead } from '../bind/columns';
import { msg } from '../i18n/message';
import { fold, quoteList } from '../basics/matching';
import { sourceNameOf, stemOf } from '../files/paths';
import { failure } from '../problem';
import type { Row } from '../sheet/table';

/** What a pattern can say about one file. */
export interface NameFacts {
  row: Row;
  /** The row's cells without their overrides. */
  values: string[];
  template: string;
  artboard?: string;
  /** Of the file, in pixels. */
  width: number;
  height: number;
  data: string;
  format: string;
}

export interface NamePattern {
  /** The columns that it reads. */
  columns: number[];
  /** Folders and then the name, not yet made safe. */
  fill(facts: NameFacts): string[];
}

type Field = (facts: NameFacts) => string | number;

const slug = (text: string, gap: string): string =>
  fold(text)
    .split(/[^a-z0-9\u00c0-\uffff]+/)
    .filter(Boolean)
    .join(gap);

const FIELDS = new Map<string, Field>([
  ['row_number', ({ row }) => row.index + 1],
  ['row_index', ({ row }) => row.index],
  ['template', ({ template }) => stemOf(template)],
  ['artboard', ({ artboard, template }) => artboard ?? stemOf(template)],
  ['width', ({ width }) => width],
  ['height', ({ height }) => height],
  ['size', ({ width, height }) => `${width}x${height}`],
  ['source', ({ data }) => stemOf(sourceNameOf(data))],
  ['source_slug', ({ data }) => slug(stemOf(sourceNameOf(data)), '-')],
  ['format', ({ format }) => format],
]);

const ALIASES = new Map([
  ['figma_name', 'artboard'],
  ['figma_width', 'width'],
  ['figma_height', 'height'],
  ['figma_size', 'size'],
  ['platform', 'format'],
]);

/** The index of the column with this head, however its words are joined; or -1. */
export function columnFor(name: string, heads: string[]): number {
  const bare = heads.map((head) => head.replace(/(\^\w+\s*)+$/, ''));
  const spellings: [string[], string][] = [
    [heads, name],
    [bare, name],
    [bare.map((head) => slug(head, '_')), slug(name, '_')],
  ];
  return spellings.map(([list, wanted]) => (wanted ? findHead(list, wanted) : -1)).find((index) => index >= 0) ?? -1;
}

/** Reads `#{team}/#{row_number}_#{name}`. A column beats a built-in field of its name, except for `template`. */
export function parseNamePattern(pattern: string, heads: string[]): NamePattern {
  const columns: number[] = [];
  const known = (name: string): Field | undefined => {
    const column = fold(name) === 'template' ? -1 : columnFor(name, heads);
    if (column >= 0) {
      columns.push(column);
      return ({ values }) => values[column].trim();
    }
    return FIELDS.get(ALIASES.get(fold(name)) ?? fold(name));
  };
  const fieldFor = (token: string): Field => {
    const [, mark, name] = /^(#?)\{\{?([^}]*)\}\}?$/.exec(token) ?? [];
    const field = name === undefined ? undefined : known(name);
    // Without its `#` it is as in a text layer: braces that name nothing stay text.
    if (field || !mark) return field ?? (() => token);
    const message = msg('The name pattern uses “{name}”, which is no column; use one of {names}.', {
      name,
      names: quoteList([...heads.filter(Boolean), ...FIELDS.keys()]),
    });
    throw failure('name-pattern', message);
  };

  const segments: Field[][] = [[]];
  for (const token of pattern.split(/(#?\{\{[^{}\\/]*\}\}|#\{[^}]*\}|\{[^{}\\/]*\}|[\\/])/)) {
    if (/^[\\/]$/.test(token)) segments.push([]);
    else segments[segments.length - 1].push(fieldFor(token));
  }
  return { columns, fill: (facts) => segments.map((fields) => fields.map((field) => field(facts)).join('')) };
}
