import type { LayerTextData } from 'ag-psd';
import { msg } from '../../core/i18n/message';
import { notice, warning, type Place, type Problem } from '../../core/problem';
import type { FontLibrary } from '../fonts/library';
import { visibleCodePoints } from '../fonts/typeface';
import type { Paragraph } from './shape';
import { characterRuns, visibleStyles } from './styles';

const MOST_NAMED = 8;

export function fontProblems(text: LayerTextData, fonts: FontLibrary, place: Place): Problem[] {
  const names = new Set(visibleStyles(text).map(({ font }) => font.name));
  return [...names].flatMap((name) => fonts.problemsWith(name, place));
}

/** Characters that came from another font, and those that came from none. */
export function glyphProblems(
  paragraphs: Paragraph[],
  text: LayerTextData,
  fonts: FontLibrary,
  place: Place,
): Problem[] {
  const runs = characterRuns(text);
  const missing = new Set<string>();
  const borrowed = new Map<string, Set<string>>();
  for (const { text: characters, glyphs, typeface, run } of paragraphs.flatMap(({ clusters }) => clusters)) {
    const { face } = typeface;
    if (glyphs.length && !typeface.canDraw(characters)) missing.add(characters);
    else if (face !== fonts.lookUp(runs[run].style.font.name).face) {
      borrowed.set(face.name, (borrowed.get(face.name) ?? new Set<string>()).add(characters));
    }
  }
  const problems = Array.from(borrowed, ([font, characters]) => {
    const values = { font, characters: listOf([...characters]) };
    return notice('font-fallback', msg('The layer’s font lacks {characters}, so {font} is used there.', values), place);
  });
  if (!missing.size) return problems;
  const message = msg('No font can draw {characters}. Install a font that can, or name its folder with --fonts.', {
    characters: listOf(Array.from(missing, withCodePoints)),
  });
  return [warning('glyph-missing', message, place), ...problems];
}

/** The user's terminal is likely to lack the character too. */
function withCodePoints(characters: string): string {
  const codes = visibleCodePoints(characters).map((code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`);
  return `${characters} (${codes.join(' ')})`;
}

function listOf(items: string[]): string {
  return [...items.slice(0, MOST_NAMED), ...(items.length > MOST_NAMED ? ['…'] : [])].join(', ');
}
