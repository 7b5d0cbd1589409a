import type { TextRun } from '../edit';
import type { OutlineText } from '../outline';
import { isBlank } from '../sheet/grid';

/** `{name}` or `{{name}}` in a text layer. */
export interface Field {
  name: string;
  start: number;
  /** The offset of the name's first letter. */
  first: number;
  end: number;
}

// eslint-disable-next-line no-control-regex -- Photoshop's soft line break is U+0003
const [FIELD, LINE_END] = [/\{\{[^{}\n\x03]+\}\}|\{[^{}\n\x03]+\}/g, /[\n\x03]/g];

export function fieldsIn(text: string): Field[] {
  return Array.from(text.matchAll(FIELD)).flatMap(({ 0: whole, index }) => {
    const name = whole.replace(/[{}]/g, '').trim();
    return name ? { name, start: index, first: index + whole.indexOf(name), end: index + whole.length } : [];
  });
}

interface Snippet {
  text: string;
  like: number;
}

/** The layer's own characters from `start` to `end`, cut where their style changes. */
export function snippetsOf(
  { content, runs }: Pick<OutlineText, 'content' | 'runs'>,
  start: number,
  end: number,
): Snippet[] {
  let offset = 0;
  const cuts = [start, ...runs.map(({ length }) => (offset += length)).filter((cut) => cut > start && cut < end), end];
  return cuts.slice(1).map((cut, index) => ({ text: content.slice(cuts[index], cut), like: cuts[index] }));
}

export function joined(snippets: Snippet[]): { text: string; runs?: TextRun[] } {
  const runs = snippets.filter(({ text }) => text).map(({ text, like }) => ({ length: text.length, like }));
  return { text: snippets.map(({ text }) => text).join(''), ...(runs.length ? { runs } : {}) };
}

/**
 * The text with each field that has a value replaced, in the style of its placeholder's first letter. A line that
 * empty fields leave blank is removed.
 */
export function fillFields(
  text: Pick<OutlineText, 'content' | 'runs'>,
  valueOf: (name: string) => string | undefined,
): { text: string; runs?: TextRun[] } {
  const { content } = text;
  const fields = fieldsIn(content).flatMap((field) => {
    const value = valueOf(field.name);
    return value === undefined ? [] : [{ ...field, value }];
  });
  const ends = [...Array.from(content.matchAll(LINE_END), ({ index }) => index), content.length];
  const lines = ends.flatMap((end, index) => {
    const snippets: Snippet[] = [];
    let at = index ? ends[index - 1] + 1 : 0;
    const own = fields.filter(({ start }) => start >= at && start < end);
    for (const field of own) {
      snippets.push(...snippetsOf(text, at, field.start), { text: field.value, like: field.first });
      at = field.end;
    }
    snippets.push(...snippetsOf(text, at, end));
    return own.length && snippets.every((snippet) => isBlank(snippet.text)) ? [] : [{ snippets, end }];
  });
  return joined(
    lines.flatMap(({ snippets, end }, index) => {
      const next = lines[index + 1];
      // Of the line ends around removed lines, a paragraph's end outlasts a soft one.
      const gap = next ? content.slice(end, ends[ends.indexOf(next.end) - 1] + 1) : '';
      return [...snippets, { text: gap.includes('\n') ? '\n' : gap.slice(0, 1), like: end }];
    }),
  );
}
