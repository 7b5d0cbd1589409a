import fs from 'node:fs';
import path from 'node:path';
import { englishLocale, problemCodes } from '../../scripts/messages';
import { BUNDLED } from '../../src/core/i18n/bundled';
import { languageOfFile, loadLanguage } from '../../src/core/i18n/locales';
import { msg, translator } from '../../src/core/i18n/message';
import { EmbeddedRig, ROOT } from '../support/rig';

const ENGLISH = englishLocale();
const fieldsOf = (text: string) => [...new Set(text.match(/\{\w+\}/g))].sort();

test('locales/en.json is what `npm run locales` would write', () => {
  expect(BUNDLED.get('en')?.()).toEqual(ENGLISH);
});

test.each([...BUNDLED].map(([tag, load]) => [tag, load()] as const))(
  '%s translates every message and keeps its fields',
  (_tag, locale) => {
    expect(Object.keys(locale)).toEqual(Object.keys(ENGLISH));
    expect(
      Object.keys(locale).filter((key) => !locale[key].trim() || fieldsOf(key).join() !== fieldsOf(locale[key]).join()),
    ).toEqual([]);
  },
);

test('docs/problems.md lists exactly the codes in the source', () => {
  const table = fs.readFileSync(path.join(ROOT, 'docs/problems.md'), 'utf8');
  expect([...table.matchAll(/^\| `([a-z0-9-]+)`/gm)].map(([, code]) => code).sort()).toEqual(problemCodes());
});

test('values are filled in once and translated too, and a missing entry stays English', () => {
  const t = translator({ 'A {x} {y}': 'B {y} {x}', inner: 'innen' });
  expect([t(msg('A {x} {y}', { x: '{y}', y: msg('inner') })), t(msg('constructor'))]).toEqual([
    'B innen {y}',
    'constructor',
  ]);
});

test.each([
  ['de.json', 'de'],
  ['pt_BR.i18n', 'pt-br'],
  ['rowpress-fr.json', 'fr'],
  ['Variable Images (nl).i18n', 'nl'],
  ['sv mine.json', 'sv'],
  ['strings.json', undefined],
])('the language of %s', (name, language) => expect(languageOfFile(name)).toBe(language));

test('a user’s file beats the bundled one entry by entry, and a broken one is named', async () => {
  const rig = new EmbeddedRig();
  rig.write('locales/de.i18n', '\ufeff{ "Layers": "Meine Ebenen", "Fonts": "Fonts" }');
  rig.write('locales/fr.json', '{ "Layers": ');
  const { translate, problems } = await loadLanguage(
    { ...rig.host, localesFolder: async () => rig.real('locales') },
    'de_AT.UTF-8',
  );
  rig.dispose();
  expect([translate(msg('Layers')), translate(msg('Fonts'))]).toEqual(['Meine Ebenen', BUNDLED.get('de')!().Fonts]);
  expect(problems).toMatchObject([{ severity: 'notice', code: 'locale-broken', file: rig.real('locales/fr.json') }]);
});
