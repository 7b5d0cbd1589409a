import defer * as numfmt from 'numfmt';
import { childrenOf, elementsOf, type Xml } from '../xml';

/** How the cells of one style show. */
export interface Display {
  /** Undefined for a date that cannot be, which Excel shows as `#####`. */
  number(value: number): string | undefined;
  text(value: string): string;
  /** The file leaves the order of day and month to each computer. */
  regional: boolean;
}

const SHORT_DATE = 'yyyy-mm-dd';
const accounting = (sign: string, digits: string, dash: string): string =>
  `${sign}#,##0${digits};${sign}(#,##0${digits});${sign}${dash};@`;

/** The formats that a file names only by number. */
const BUILT_IN: Record<number, string | undefined> = {
  0: 'General',
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  5: '$#,##0;($#,##0)',
  6: '$#,##0;($#,##0)',
  7: '$#,##0.00;($#,##0.00)',
  8: '$#,##0.00;($#,##0.00)',
  12: '# ?/?',
  13: '# ??/??',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  32: 'h:mm',
  33: 'h:mm:ss',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  41: accounting('', '', '-'),
  42: accounting('$', '', '-'),
  43: accounting('', '.00', '-'),
  44: accounting('$', '.00', '-'),
  48: '##0.0E+0',
  49: '@',
};

/** The short date, with and without the time, and the dates of East Asian editions. */
function regionalFormat(id: number): string | undefined {
  if (id === 22) return `${SHORT_DATE} h:mm`;
  return id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? SHORT_DATE : undefined;
}

const DAYS_FROM_1900_TO_1904 = 1462;
const UNSHOWABLE = '\0';
const OPTIONS = { nbsp: false, overflow: UNSHOWABLE, dateErrorNumber: false, dateSpanLarge: true };

/** Excel would show a barcode as `4.00638E+12`, which nobody means to print. */
function general(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e21) return String(value);
  const shown = numfmt.format('General', value);
  return /E\+/.test(shown) ? String(Number(value.toPrecision(15))) : shown;
}

function displayOf(code: string, regional: boolean, epoch1904: boolean): Display {
  // `[$-F800]` asks for the system's long date, which the rest of the code spells out.
  const spelt = code.replace(/\[\$-(F[48]00|x-sys\w+)\]/gi, '');
  const usable = !/^(general|@)?$/i.test(spelt) && numfmt.isValidFormat(spelt);
  if (!usable) return { number: general, text: (value) => value, regional };
  const isDate = numfmt.isDateFormat(spelt);
  // A currency's region chooses only its sign, whereas a date's also chooses the language.
  const pattern = isDate ? spelt : spelt.replace(/\[\$([^\]-]*)-[^\]]*\]/g, (_, sign: string) => sign && `"${sign}"`);
  const shift = isDate && epoch1904 && !/\[(h+|m+|s+)\]/i.test(pattern) ? DAYS_FROM_1900_TO_1904 : 0;
  const wrapsText = pattern.includes('@') && numfmt.format(pattern, 'x', OPTIONS).trim() !== 'x';
  return {
    number(value) {
      const shown = numfmt.format(pattern, value + shift, OPTIONS);
      // The spaces at either end only line figures up.
      return shown === UNSHOWABLE ? undefined : shown.trim();
    },
    text: (value) => (wrapsText && value ? numfmt.format(pattern, value, OPTIONS).trim() : value),
    regional,
  };
}

/** The display of each style, by the number that cells give. */
export function displaysOf(styles: Xml, epoch1904: boolean): (style: number) => Display {
  const codes = new Map(
    childrenOf(elementsOf(styles, 'numFmts')[0], 'numFmt').map(({ attributes }) => [
      Number(attributes.numFmtId),
      attributes.formatCode,
    ]),
  );
  const ids = childrenOf(elementsOf(styles, 'cellXfs')[0], 'xf').map(({ attributes }) => Number(attributes.numFmtId));
  const displays: Display[] = [];
  return (style) => {
    const id = ids[style] || 0;
    const [fixed, regional] = [codes.get(id) ?? BUILT_IN[id], regionalFormat(id)];
    return (displays[id] ??= displayOf(fixed ?? regional ?? '', !fixed && Boolean(regional), epoch1904));
  };
}

/** The number that stands for a date written as `2024-03-05T10:00:00`. */
export function serialOf(date: string, epoch1904: boolean): number {
  const full = /^\d\d:/.test(date) ? `1899-12-30T${date}` : date;
  const days = (Date.parse(/T[\d:.]+$/.test(full) ? `${full}Z` : full) - Date.UTC(1899, 11, 30)) / 86_400_000;
  return epoch1904 && full === date ? days - DAYS_FROM_1900_TO_1904 : days;
}
