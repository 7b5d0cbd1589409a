import type { TextEdit, TextRun } from '../edit';

/** Lines of new text that share a style. */
export interface Passage {
  /** With its line end, unless it is the last. */
  text: string;
  /** The offset of the placeholder's character whose style it takes. */
  source: number;
}

/**
 * Each line of new text takes the style of the first visible character on the placeholder's line of the same number,
 * so a heading with a smaller line under it keeps both. Blank lines do not count; further lines follow the last.
 */
export function passagesOf(text: string, placeholder: string): Passage[] {
  // eslint-disable-next-line no-control-regex -- Photoshop's soft line break is U+0003
  const sources = Array.from(placeholder.matchAll(/[^\s\x03][^\r\n\x03]*/g), ({ index }) => index);
  const passages: Passage[] = [];
  for (const line of text.match(/\s*\S[^\r\n]*(?:[\r\n]|$)|\s+/g) ?? ['']) {
    const last = passages[passages.length - 1];
    if (last && (passages.length >= sources.length || !line.trim())) last.text += line;
    else passages.push({ text: line, source: sources[passages.length] ?? 0 });
  }
  return passages;
}

/** An edit's runs, or else one for each passage. */
export function runsOf({ text, runs }: Pick<TextEdit, 'text' | 'runs'>, placeholder: string): TextRun[] {
  return runs ?? passagesOf(text, placeholder).map(({ text, source }) => ({ length: text.length, like: source }));
}

/** Each run with the offset of its first character. */
export function withStarts<Run extends { length: number }>(runs: Run[]): (Run & { start: number })[] {
  let end = 0;
  return runs.map((run) => {
    const start = end;
    end += run.length;
    return { start, ...run };
  });
}
