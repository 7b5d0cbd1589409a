import { breathe } from '../basics/breathe';
import { remembered } from '../basics/collections';
import type { Engine, OpenTemplate, Outlined } from '../engine';
import { readFailure } from '../files/problems';
import type { Host } from '../host';
import { msg, type Message } from '../i18n/message';
import { noDocument } from '../job/incomplete';
import type { Job } from '../job/job';
import type { Outline } from '../outline';
import { FolderIndex } from '../files/folder-index';
import { readSources, type Source, type Sources } from '../plan/sources';
import type { TemplateFacts } from '../plan/template-pool';
import type { Problem } from '../problem';
import type { PictureOptions } from '../run/pictures';
import { sheetsKey } from './service';
import type { ServiceDesk } from './service-desk';

const MOST_STANDING_TEMPLATES = 4;
/** A standing engine looks at this many rows after every change, which finds what all rows share, such as a font. */
const MOST_ROWS_CHECKED_DEEPLY = 300;

/** What has been read for the panel since its last reload. A run never uses it, and so never meets a stale file. */
export class Readings {
  /** Fetches each sheet once. */
  readonly host: Host;
  readonly index: FolderIndex;
  readonly headers: NonNullable<PictureOptions['headers']> = new Map();
  private latest?: { key: string; sources: Promise<Sources> };
  private standing?: { fonts: string; engine: Engine; open: Map<string | undefined, Promise<OpenTemplate>> };
  private readonly outlines = new Map<string, Promise<TemplateFacts>>();
  private readonly insides = new Map<string, Promise<Outline | undefined>>();
  private readonly templateProblems = new Map<string | undefined, Promise<Problem[]>>();

  constructor(
    private readonly desk: ServiceDesk,
    private readonly say: (message: Message) => string,
  ) {
    const { files } = desk;
    const bytes = new Map<string, Promise<Uint8Array>>();
    this.index = new FolderIndex(files);
    this.host = {
      home: desk.home,
      download: (url) => remembered(bytes, url, () => desk.download(url)),
      temporaryFolder: () => desk.temporaryFolder(),
      profileFolders: () => desk.profileFolders(),
      localesFolder: () => desk.localesFolder(),
      journalFolder: () => desk.journalFolder(),
      files,
    };
  }

  read(job: Job): Promise<Sources> {
    const key = sheetsKey(job);
    const outlineOf = async (path: string | undefined): Promise<Outline> => (await this.facts(job, path)).outline;
    if (this.latest?.key !== key) this.latest = { key, sources: readSources(job, this.host, outlineOf) };
    return this.latest.sources;
  }

  async sources(job: Job): Promise<Source[]> {
    return (await this.read(job)).sources;
  }

  /** In Photoshop only the first call for a file blocks the user, and none for the active document does. */
  async facts(job: Job, path: string | undefined): Promise<TemplateFacts> {
    const { activeDocument, files } = this.desk;
    if (path === undefined && activeDocument) {
      const active = await activeDocument.describe();
      if (!active) throw noDocument();
      return { name: active.name, path: active.path, outline: active.outline };
    }
    return remembered(this.outlines, path ?? '', async () => {
      if (path && !(await files.kindOf(path))) throw readFailure('template', path, new Error('ENOENT'));
      return this.withTemplate(job, path, msg('Reading the template'), ({ name, outline }) =>
        Promise.resolve({ name, path, outline }),
      );
    });
  }

  async outlined(job: Job, path: string | undefined): Promise<TemplateFacts & Outlined> {
    const inside: Outlined['inside'] = (ids) =>
      remembered(this.insides, JSON.stringify([path, ids]), () =>
        this.withTemplate(job, path, msg('Reading the template'), (template) => template.inside(ids)),
      );
    return { ...(await this.facts(job, path)), inside };
  }

  async withTemplate<Result>(
    job: Job,
    path: string | undefined,
    title: Message,
    work: (template: OpenTemplate) => Promise<Result>,
  ): Promise<Result> {
    const standing = this.standingTemplate(job, path);
    if (standing) return work(await standing);
    return this.desk.withEngine(job, this.say(title), async ({ engine }) => {
      const template = await engine.open(path);
      try {
        return await work(template);
      } finally {
        await template.close();
      }
    });
  }

  /** Serves known outlines and draws nothing. It passes the first rows' checks on to the standing engine. */
  checkingEngine(job: Job): Engine {
    const unable = (): Promise<never> => Promise.reject(new Error('This engine only checks'));
    let rows = 0;
    return {
      concurrency: 1,
      needsExtension: false,
      refuses: async (output) => this.desk.refuses?.(output) ?? this.desk.standingEngine?.(job).refuses?.(output),
      fill: unable,
      open: async (path) => ({
        ...(await this.outlined(job, path)),
        problems: () =>
          remembered(
            this.templateProblems,
            path,
            async () => (await this.standingTemplate(job, path))?.problems?.() ?? [],
          ),
        check: async (task) => {
          const deep = rows < MOST_ROWS_CHECKED_DEEPLY;
          await breathe(rows++);
          const template = deep ? await this.standingTemplate(job, path) : undefined;
          return template ? template.check(task) : [];
        },
        render: unable,
        preview: unable,
        close: () => Promise.resolve(),
      }),
    };
  }

  private standingTemplate(job: Job, path: string | undefined): Promise<OpenTemplate> | undefined {
    if (!this.desk.standingEngine) return undefined;
    const fonts = JSON.stringify(job.fonts);
    if (this.standing?.fonts !== fonts)
      this.standing = { fonts, engine: this.desk.standingEngine(job), open: new Map() };
    const { engine, open } = this.standing;
    if (!open.has(path) && open.size >= MOST_STANDING_TEMPLATES) open.delete([...open.keys()][0]);
    return remembered(open, path, () => engine.open(path));
  }
}
