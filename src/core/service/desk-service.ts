import { starterSheet } from '../bind/starter-sheet';
import { writing } from '../files/problems';
import { BUNDLED } from '../i18n/bundled';
import { languageTag, loadLanguage } from '../i18n/locales';
import { english, msg } from '../i18n/message';
import { formatJobFile, readJobFile } from '../job/file';
import { isProfileFile, type Job } from '../job/job';
import { extensionOf, isUrl } from '../files/paths';
import { openPicture } from '../picture/fetch';
import { imageFinder } from '../plan/find-image';
import { listProfiles } from '../plan/profiles';
import { archivesOf, type Source } from '../plan/sources';
import { factsFor } from '../plan/template-pool';
import { failure } from '../problem';
import { Journal, usesActiveDocument } from '../resume/journal';
import { unfinishedRun } from '../resume/past';
import { checkJob } from '../run/batch';
import { languageOf } from '../files/settings';
import { openTabs, SHEET_EXTENSIONS } from '../sheet/open';
import { writeWhole } from '../files/write-whole';
import { Batches, slimReport } from './batches';
import { fillOnDesk } from './fills';
import { Readings } from './readings';
import { previewRow } from './row-preview';
import { sourceFilesOf, type Revealed, type Service, type Sheets } from './service';
import type { ServiceDesk } from './service-desk';
import { unscaledThumbnail } from './thumbnail';

const onDisk = (paths: (string | undefined)[]): string[] =>
  paths.flatMap((path) => (path && !isUrl(path) ? [path] : []));

function sheetsOf(sources: Source[], { mode }: Job): Sheets {
  const tables = [...new Map(sources.map(({ table }) => [table.file, table])).values()];
  const indices = new Map(tables.map(({ file }, index) => [file, index]));
  if (mode !== 'column') {
    const pairings = sources.map(({ table, template }) => ({ table: indices.get(table.file) ?? 0, template }));
    return { tables, pairings, rowTemplates: {} };
  }
  const named = sources.flatMap(({ template, rows }) => rows.map(({ number }) => [number, template] as const));
  return { tables, pairings: [{ table: 0 }], rowTemplates: Object.fromEntries(named) };
}

/** The panel's service, answered where the desk is. */
export function deskService(desk: ServiceDesk): Service {
  const { files } = desk;
  const batches = new Batches(desk);
  let translate = english;
  const newReadings = (): Readings => new Readings(desk, (message) => translate(message));
  let readings = newReadings();
  let sheet: string | undefined;

  /** The extension keeps a slip in a dialog from replacing a template or a picture. */
  const save = async (path: string, extension: string, text: string): Promise<void> => {
    if (extensionOf(path) !== extension)
      throw failure('save-extension', msg('Choose a name that ends in .{extension}.', { extension }), { file: path });
    await writeWhole(files, path, text);
  };

  const places: Record<Revealed, () => Promise<string | undefined>> = {
    output: () => Promise.resolve(batches.results.output),
    log: () => Promise.resolve(batches.results.log),
    sheet: () => Promise.resolve(sheet),
    locales: async () => {
      const folder = await desk.localesFolder();
      await writing(folder, () => files.makeFolder(folder));
      return folder;
    },
  };

  return {
    async language() {
      const wanted = await languageOf(desk);
      const { locale, available, problems, ...language } = await loadLanguage(desk, wanted);
      translate = language.translate;
      return { locale, available, problems, tag: languageTag(wanted) };
    },
    reload() {
      readings = newReadings();
      return Promise.resolve();
    },
    async missing({ job }) {
      const profile = job.profile && isProfileFile(job.profile) ? job.profile : undefined;
      const local = onDisk([...sourceFilesOf(job), job.images, profile, ...job.fonts]);
      const kinds = await Promise.all(local.map((path) => files.kindOf(path)));
      return local.filter((_, index) => !kinds[index]);
    },
    stamp: async ({ job }) =>
      JSON.stringify(await Promise.all(onDisk(sourceFilesOf(job)).map((path) => files.stat(path)))),
    async sheets({ job }) {
      const { data = '' } = job;
      // The system runs some kinds of file instead of showing them.
      sheet = !isUrl(data) && SHEET_EXTENSIONS.includes(extensionOf(data)) ? data : undefined;
      return sheetsOf(await readings.sources(job), job);
    },
    async tabs({ job }) {
      const { data } = job;
      if (!data || (job.offline && isUrl(data))) return [];
      return (await openTabs(readings.host, data, job)).flatMap(({ name }) => name ?? []);
    },
    async template({ job, template }) {
      const sources = await readings.sources(job).catch((): Source[] => []);
      const heads = sources.flatMap((source) => (source.template === template ? source.table.heads : []));
      return factsFor(await readings.outlined(job, template), heads, job);
    },
    preview: (request) => previewRow(request, desk, readings),
    picture: ({ job, path, size }) =>
      readings.withTemplate(job, path, msg('Drawing the preview'), async (open) => {
        const { image } = await open.preview({ row: 0, template: path, edits: [], outputs: [] }, size);
        return { image, width: open.outline.width, height: open.outline.height };
      }),
    async thumbnail({ job, file, cell }) {
      const data = (await readings.sources(job)).find(({ table }) => table.file === file);
      if (!data) return undefined;
      const { source } = await imageFinder(data, { job, host: desk, index: readings.index })(cell);
      const bytes = await (await openPicture(source, { host: desk, archives: archivesOf([data]) })).bytes();
      return (await desk.shrinkImage?.(bytes).catch(() => undefined)) ?? unscaledThumbnail(bytes);
    },
    profiles: async () => [...new Set((await listProfiles(desk)).map(({ name }) => name))],
    async glance({ job }) {
      const engine = readings.checkingEngine(job);
      const { host, headers } = readings;
      const options = { host, engine, headers, sources: () => readings.read(job) };
      return slimReport(await checkJob({ ...job, rows: undefined }, { ...options, depth: 'engine' }));
    },
    check: (request, onProgress) => batches.check(request, translate, onProgress),
    run: (request, onProgress) => batches.run(request, translate, onProgress),
    fill: (request) => fillOnDesk(desk, request, translate),
    async unfinished({ job }) {
      const active = usesActiveDocument(job) ? await desk.activeDocument?.describe() : undefined;
      return unfinishedRun(await Journal.of(job, desk, active));
    },
    cancel: () => Promise.resolve(batches.cancel()),
    openJob: ({ path }) => readJobFile(desk, path),
    saveJob: ({ job, path }) => save(path, 'json', formatJobFile(job, path)),
    saveStarterSheet: async ({ job, template, path }) =>
      save(path, 'csv', starterSheet((await readings.facts(job, template)).outline).csv),
    saveEnglish: ({ path }) => save(path, 'json', `${JSON.stringify(BUNDLED.get('en')?.(), undefined, 2)}\n`),
    async reveal({ what }) {
      const path = await places[what]();
      if (path !== undefined) await desk.reveal(path);
    },
  };
}
