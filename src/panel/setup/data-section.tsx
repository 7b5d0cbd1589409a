import { useState, type ReactElement } from 'react';
import { msg } from '../../core/i18n/message';
import { extensionOf, isUrl, stemOf } from '../../core/files/paths';
import { SHEET_EXTENSIONS } from '../../core/sheet/open';
import { Button, Pressable, TextField } from '../controls/controls';
import { isUsed } from '../data/wording';
import { usePanel } from '../state/context';
import { useLoaded } from '../state/use-loaded';
import { asChoices, Field, Fold, Note } from './fields';
import { ChoiceOption, SwitchOption, TextOption } from './option-fields';
import { PathOption } from './path-fields';

const ENCODINGS = 'utf-8 utf-16le windows-1252 macintosh windows-1250 windows-1251 shift_jis gbk big5 euc-kr'.split(
  ' ',
);

export function StarterButton(): ReactElement {
  const { t, host, job, template, templatePath, withPicked, reload, change } = usePanel();
  const make = (): void =>
    withPicked(
      () => host.pick.newFile(`${stemOf(template.value?.name ?? '')}.csv`),
      async (path) => {
        await host.service.saveStarterSheet({ job, template: templatePath, path });
        await reload();
        change({ data: path, delimiter: undefined, encoding: undefined });
      },
    );
  return (
    <Button disabled={!template.value} onClick={make}>
      {t(msg('Make a starter sheet…'))}
    </Button>
  );
}

/** Taken on Enter or by the button, since each address that is taken is fetched. */
function AddressField(): ReactElement {
  const { t, job, change } = usePanel();
  const [text, setText] = useState(job.data && isUrl(job.data) ? job.data : '');
  const address = text.trim();
  const take = (): boolean => {
    if (isUrl(address)) change({ data: address });
    return true;
  };
  return (
    <Field name="address" label={msg('Web address')}>
      <div className="line">
        <div className="grow">
          <TextField
            label={t(msg('Web address'))}
            value={text}
            placeholder="https://docs.google.com/…"
            onChange={setText}
            onKey={(key) => key === 'Enter' && take()}
          />
        </div>
        <Button disabled={!isUrl(address) || address === job.data} onClick={take}>
          {t(msg('Open'))}
        </Button>
      </div>
    </Field>
  );
}

function SheetFacts(): ReactElement {
  const { t, job, table, columns, template, sheets, missing, show } = usePanel();
  const stale = [job.data, job.templates, job.pairs].some((path) => missing.includes(path ?? ''));
  const bound = columns.filter(isUsed).length;
  const values = { rows: table?.rows.length ?? 0, bound, total: columns.length };
  return (
    <>
      {table && template.value && (
        <Pressable className="note link" onPress={() => show('columns')}>
          {t(msg('Rows: {rows}. Columns in use: {bound} of {total}.', values))}
        </Pressable>
      )}
      {!stale && sheets.problem?.code !== 'job-incomplete' && <Note wrong>{sheets.problem?.message}</Note>}
    </>
  );
}

function TabChoice(): ReactElement | null {
  const { host, job, revision, table } = usePanel();
  const key = job.mode === 'pairs' ? undefined : job.data && `${revision} ${job.data} ${job.offline}`;
  const tabs = useLoaded(key, () => host.service.tabs({ job })).value ?? [];
  if (tabs.length < 2 && !job.sheet) return null;
  const automatic = !job.sheet && table?.tab ? msg('Automatic ({name})', { name: table.tab }) : msg('Automatic');
  return <ChoiceOption name="sheet" label={msg('Tab')} choices={[[undefined, automatic], ...asChoices(tabs)]} />;
}

export function DataSection(): ReactElement {
  const { t, host, job, act, reload, missing } = usePanel();
  const { data = '' } = job;
  const listed = job.mode === 'pairs';
  const editable = !listed && !isUrl(data) && SHEET_EXTENSIONS.includes(extensionOf(data)) && !missing.includes(data);
  const detected = msg('Automatic');
  return (
    <Fold name="data" title={msg('Data')} open>
      {listed ? (
        <Field name="data" label={msg('File')}>
          <Note>{msg('The list names the data files.')}</Note>
          <SheetFacts />
        </Field>
      ) : (
        <PathOption name="data" label={msg('File')} types={SHEET_EXTENSIONS} otherwise={t(msg('None'))}>
          <SheetFacts />
        </PathOption>
      )}
      {!listed && (!data || isUrl(data)) && <AddressField key={data} />}
      <TabChoice />
      <div className="buttons indented">
        {(data || listed) && <Button onClick={() => act(reload)}>{t(msg('Reload'))}</Button>}
        {editable && (
          <Button onClick={() => act(() => host.service.reveal({ what: 'sheet' }))}>{t(msg('Edit'))}</Button>
        )}
      </div>
      <Fold name="data-more" open={Boolean(job.delimiter ?? job.encoding) || job.transpose || job.offline}>
        <TextOption name="rows" label={msg('Rows')} placeholder="2-10, 14" />
        <ChoiceOption
          name="delimiter"
          label={msg('Delimiter')}
          choices={[
            [undefined, detected],
            [',', msg('Comma')],
            [';', msg('Semicolon')],
            ['\t', msg('Tab character')],
            ['|', '|'],
          ]}
        />
        <ChoiceOption
          name="encoding"
          label={msg('Encoding')}
          choices={[[undefined, detected], ...asChoices(ENCODINGS)]}
        />
        <SwitchOption name="transpose" label={msg('The heads run down the first column')} />
        <SwitchOption name="offline" label={msg('Fetch nothing from the network')} />
        {!listed && data && !isUrl(data) && <AddressField />}
        {!listed && (
          <div className="buttons indented">
            <StarterButton />
          </div>
        )}
      </Fold>
    </Fold>
  );
}
