// After the English words come TRUE and FALSE as spreadsheets in other languages write them.
const SHOW =
  'YES TRUE SHOW VISIBLE 1 WAHR VRAI VERDADERO VERDADEIRO VERO WAAR SANT SAND SANN TOSI PRAWDA PRAVDA IGAZ DOĞRU ИСТИНА ІСТИНА ΑΛΗΘΕΣ';
const HIDE =
  'NO FALSE HIDE INVISIBLE 0 FALSCH FAUX FALSO ONWAAR FALSKT FALSK USANN EPÄTOSI FAŁSZ NEPRAVDA HAMIS YANLIŞ ЛОЖЬ ХИБНІСТЬ ΨΕΥΔΕΣ';

const MEANINGS = new Map([
  ...SHOW.split(' ').map((word): [string, boolean] => [word, true]),
  ...HIDE.split(' ').map((word): [string, boolean] => [word, false]),
]);

/** Undefined for a word that leaves the layer alone. */
export function parseVisibility(cell: string): boolean | undefined {
  return MEANINGS.get(cell.trim().toUpperCase());
}
