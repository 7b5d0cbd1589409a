import defer * as withAllEncodings from '@kayahr/text-encoding';
import { TextDecoder } from '@kayahr/text-encoding/no-encodings';
import { msg } from '../i18n/message';
import { failure, notice, warning, type Problem } from '../problem';

export interface DecodedText {
  text: string;
  problems: Problem[];
}

const MARKS: [number[], string][] = [
  [[0xef, 0xbb, 0xbf], 'utf-8'],
  [[0xff, 0xfe], 'utf-16le'],
  [[0xfe, 0xff], 'utf-16be'],
];

/** Names that people use and the WHATWG list lacks. */
const ALIASES: Record<string, string | undefined> = {
  macroman: 'macintosh',
  'mac-roman': 'macintosh',
  cp932: 'shift_jis',
};

export const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

// Our own decoder in every host: UXP has none, and Node 20's reads Windows-1252 as Latin-1.
function decoderFor(encoding: string): TextDecoder {
  const Decoder = encoding === 'utf-8' ? TextDecoder : withAllEncodings.TextDecoder;
  return new Decoder(ALIASES[encoding.toLowerCase()] ?? encoding, { fatal: true });
}

export function isEncoding(name: string): boolean {
  try {
    return Boolean(decoderFor(name));
  } catch {
    return false;
  }
}

export function tryDecoding(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decoderFor(encoding).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows in the zero half of its commas and line ends. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 2000);
  sample.forEach((byte, at) => (zeros[at % 2] += byte ? 0 : 1));
  if (Math.max(...zeros) <= sample.length / 20) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

const UNLIKE_WESTERN_TEXT = [
  /[a-zß-ÿ][À-ÖØ-ÞŠŽŒŸ]|[À-ÖØ-ÞŠŽŒŸ][A-Z][a-z]/g, // a capital in the middle of a word
  /[a-z][¡-¬¯±µ-¿×÷ˆ-˝‚„†‡‰‹›ƒ][a-z]|[¢-¨¬¯³¶¸¹¼-¾][a-zß-ÿ]|[a-z][¢-¨¬¯¶¸¿†‡‰]/gi, // a symbol in a word
  /[À-ÿ]{4}|[¡-\uffff]{2}[¡-¿ƒ-\uffff]|[¡-¿ƒ-\uffff][¡-\uffff]{2}|[\u0080-\u009fˆ-˝ƒ∂-≥◊ﬁﬂ\uf8ff]/g, // another alphabet
];

function oddities(text: string): number {
  return UNLIKE_WESTERN_TEXT.reduce((count, pattern) => count + (text.match(pattern)?.length ?? 0), 0);
}

/** A code page would garble every letter of a file that is UTF-8 but for a few bytes. */
function refuseFlawedUtf8(bytes: Uint8Array, file: string): void {
  const text = new TextDecoder('utf-8').decode(bytes);
  const count = (letters: RegExp): number => text.length - text.replace(letters, '').length;
  if (count(/[\u0080-\ufffc]+/g) < 2 * count(/\ufffd+/g)) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length;
  const message = msg('The file is UTF-8, but line {line} has a character in another encoding; type it again.', {
    line,
  });
  throw failure('encoding-mixed', message, { file });
}

function guessCodePage(bytes: Uint8Array, file: string): DecodedText {
  refuseFlawedUtf8(bytes, file);
  const [windows, mac] = ['windows-1252', 'macintosh'].map((encoding) => {
    const text = tryDecoding(bytes, encoding) ?? '';
    return { encoding, text, odd: oddities(text) };
  });
  const oldMacLineEnds = bytes.includes(13) && !bytes.includes(10);
  const { encoding, text, odd } = mac.odd < windows.odd || (mac.odd === windows.odd && oldMacLineEnds) ? mac : windows;
  const sample = /[^\s,;"]{0,15}[\u0080-\uffff][^\s,;"]{0,15}/.exec(text)?.[0] ?? '';
  const message = msg(
    'The file is not UTF-8 and was read as {encoding}, which gives “{sample}”. If that is wrong, save it as CSV UTF-8 or set the encoding.',
    { encoding, sample },
  );
  return {
    text,
    problems: [odd ? warning('encoding-doubtful', message, { file }) : notice('encoding-guessed', message, { file })],
  };
}

/** A byte-order mark beats `chosen`, since it cannot be wrong. With neither, the encoding is worked out. */
export function decodeText(bytes: Uint8Array, file: string, chosen?: string): DecodedText {
  const known = MARKS.find(([mark]) => startsWith(bytes, mark))?.[1] ?? chosen ?? unmarkedUtf16(bytes);
  const text = tryDecoding(bytes, known ?? 'utf-8');
  const decoded = text === undefined ? (known ? undefined : guessCodePage(bytes, file)) : { text, problems: [] };
  // Some databases pad their text with zeros, but what is no text has them everywhere.
  const clean = decoded?.text.replace(/\0+/g, '');
  if (decoded && clean !== undefined && (clean === decoded.text || (text && clean.length > text.length * 0.9)))
    return { ...decoded, text: clean };
  const message = msg('The file is not text in {encoding}; save it as CSV UTF-8, or set its encoding.', {
    encoding: known ?? 'utf-8',
  });
  throw failure('encoding-wrong', message, { file });
}
