import { useCallback, useMemo, useRef, useState } from 'react';
import { translator, type Translate } from '../../core/i18n/message';
import type { Job, JobOptions } from '../../core/job/job';
import type { Problem } from '../../core/problem';
import type { Service } from '../../core/service/service';
import type { PanelHost } from '../panel-host';
import { Store, type Stored } from './stored';
import { problemOf } from './use-loaded';

/** In UXP a picker that a button opened can send that button more clicks. */
const CLICK_ECHO_MILLISECONDS = 250;
const MOST_SHEETS_REMEMBERED = 200;

type Language = Awaited<ReturnType<Service['language']>> & { chosen: string };

export interface Start {
  store: Store;
  stored: Stored;
  language: Language;
  problems: Problem[];
  example?: string;
}

export interface Session extends Stored {
  host: PanelHost;
  t: Translate;
  language: Language;
  example?: string;
  /** Faults of the panel's own actions, shown until they are dismissed. */
  banners: Problem[];
  /** Rises at each reload. */
  revision: number;
  /** Options whose fields hold text that the job cannot take. */
  invalid: string[];
  /** Rises when the whole job is replaced. */
  generation: number;
  change: (options: JobOptions) => void;
  replaceJob: (job: Job) => void;
  store: <Name extends keyof Stored>(name: Name, value: Stored[Name]) => void;
  rememberRows: (file: string, rows: string | undefined) => void;
  markInvalid: (option: string, invalid: boolean) => void;
  chooseLanguage: (tag: string) => Promise<void>;
  reload: () => Promise<void>;
  tell: (problem: Problem) => void;
  dismiss: (problem: Problem) => void;
  /** Runs an action, and shows its fault as a banner. */
  act: (action: () => Promise<unknown>) => void;
  /** Opens one picker at a time, and goes on unless the user cancels. */
  withPicked: (pick: () => Promise<string | undefined>, use: (path: string) => unknown) => void;
}

async function readLanguage({ service, settings, onLanguage }: PanelHost): Promise<Language> {
  const language = await service.language();
  onLanguage?.(language.tag);
  return { ...language, chosen: (await settings.get('language').catch(() => undefined)) ?? '' };
}

export async function startSession(host: PanelHost): Promise<Start> {
  const language = await readLanguage(host);
  const store = new Store(host.settings);
  const stored = await store.load();
  const problems = [...store.problems, ...language.problems];
  const { job, example } = (await host.launch?.()) ?? {};
  if (job) {
    stored.job = job;
    await store.save('job', stored).catch((thrown: unknown) => problems.push(problemOf(thrown)));
  }
  return { store, stored, language, problems, example };
}

/** The job and all else that is stored, the language, and the banners. */
export function useSession(host: PanelHost, start: Start): Session {
  const [stored, setStored] = useState(start.stored);
  const [language, setLanguage] = useState(start.language);
  const [banners, setBanners] = useState(start.problems);
  const [revision, setRevision] = useState(0);
  const [generation, setGeneration] = useState(0);
  const [invalid, setInvalid] = useState<string[]>([]);
  const now = useRef(stored);
  const picking = useRef(false);
  const writes = useRef(Promise.resolve());

  const tell = (problem: Problem): void =>
    setBanners((shown) => [...shown.filter((each) => JSON.stringify(each) !== JSON.stringify(problem)), problem]);
  const act: Session['act'] = (action) => void action().catch((thrown: unknown) => tell(problemOf(thrown)));

  const store: Session['store'] = (name, value) => {
    now.current = { ...now.current, [name]: value };
    setStored(now.current);
    // In order, and only the latest of those that are waiting.
    writes.current = writes.current
      .then(() => (now.current[name] === value ? start.store.save(name, now.current) : undefined))
      .catch((thrown: unknown) => tell(problemOf(thrown)));
  };

  const rememberRows: Session['rememberRows'] = (file, rows) => {
    const { choices } = now.current;
    const others = choices.sheets.filter((sheet) => sheet.file !== file);
    const sheets = [...(rows === undefined ? [] : [{ file, rows }]), ...others].slice(0, MOST_SHEETS_REMEMBERED);
    store('choices', { ...choices, sheets });
  };

  const change: Session['change'] = (options) => {
    const before = now.current.job;
    const job = { ...before, ...options };
    // The job's rows are those of its one sheet, so they come and go with it.
    const sheetOf = ({ mode, data }: Job): string | undefined => (mode === 'pairs' ? undefined : data);
    const sheet = sheetOf(job);
    if (sheet !== sheetOf(before)) job.rows = now.current.choices.sheets.find(({ file }) => file === sheet)?.rows;
    else if (sheet !== undefined && job.rows !== before.rows) rememberRows(sheet, job.rows);
    if (job.data !== before.data) job.sheet = options.sheet;
    store('job', job);
  };

  const reload = async (): Promise<void> => {
    await host.service.reload();
    setRevision((count) => count + 1);
  };

  return {
    ...stored,
    host,
    t: useMemo(() => translator(language.locale), [language]),
    language,
    example: start.example,
    banners,
    revision,
    invalid,
    generation,
    change,
    store,
    rememberRows,
    reload,
    tell,
    act,
    replaceJob(job) {
      store('job', job);
      setGeneration((count) => count + 1);
      act(reload);
    },
    markInvalid: useCallback((option, is) => {
      setInvalid((all) => {
        if (all.includes(option) === is) return all;
        return is ? [...all, option] : all.filter((other) => other !== option);
      });
    }, []),
    async chooseLanguage(tag) {
      await host.settings.set('language', tag);
      const loaded = await readLanguage(host);
      setLanguage(loaded);
      loaded.problems.forEach(tell);
    },
    dismiss: (problem) => setBanners((shown) => shown.filter((each) => each !== problem)),
    withPicked(pick, use) {
      if (picking.current) return;
      picking.current = true;
      act(async () => {
        const path = await pick().finally(() => {
          if (host.activeDocument) setTimeout(() => (picking.current = false), CLICK_ECHO_MILLISECONDS);
          else picking.current = false;
        });
        if (path !== undefined) await use(path);
      });
    },
  };
}
