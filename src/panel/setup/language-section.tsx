import type { ReactElement } from 'react';
import { msg } from '../../core/i18n/message';
import { Button } from '../controls/controls';
import { usePanel } from '../state/context';
import { Choice, Fold, Note } from './fields';

/** Each in its own words, so that it can be found from any other. UXP has no `Intl` to ask. */
const NAMES = new Map(
  Object.entries({ en: 'English', de: 'Deutsch', es: 'Español', fr: 'Français', pt: 'Português', ja: '日本語' }),
);

export function LanguageSection(): ReactElement {
  const { t, host, language, chooseLanguage, act, withPicked } = usePanel();
  const exportEnglish = (): void =>
    withPicked(
      () => host.pick.newFile('en.json'),
      (path) => host.service.saveEnglish({ path }),
    );
  return (
    <Fold name="language" title={msg('Language')}>
      <Choice
        name="language"
        label={msg('Language')}
        choices={[
          ['', msg('Automatic')],
          ...language.available.map((tag): [string, string] => [tag, NAMES.get(tag) ?? tag]),
        ]}
        value={language.chosen}
        onChange={(tag) => act(() => chooseLanguage(tag))}
      />
      <Note>
        {msg(
          'To add a language, translate the English file and put it in the locales folder under a name like it.json.',
        )}
      </Note>
      <div className="buttons">
        <Button onClick={exportEnglish}>{t(msg('Export English…'))}</Button>
        <Button onClick={() => act(() => host.service.reveal({ what: 'locales' }))}>{t(msg('Locales folder'))}</Button>
        <Button onClick={() => act(() => chooseLanguage(language.chosen))}>{t(msg('Reload'))}</Button>
      </div>
    </Fold>
  );
}
