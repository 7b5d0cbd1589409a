import { breathe } from '../breathe';
import { remembered } from '../collections';
import type { Engine, OpenTemplate } from '../engine';
import { readFailure } from '../file-problems';
import type { Host } from '../host';
import { msg, type Message } from '../i18n/message';
import type { Job } from '../job/job';
import { FolderIndex } from '../plan/folder-index';
import { noDocument, readSources, type Source } from '../plan/sources';
import type { TemplateFacts } from '../plan/template-pool';
import { sheetsKey } from './service';
import type { ServiceDesk } from './service-desk';

const MOST_STANDING_TEMPLATES = 4;

/** What has been read for the panel since its last reload. A run never uses it, and so never meets a stale file. */
export class Readings {
  /** Reads each sheet and list once. */
  readonly host: Host;
  readonly index: FolderIndex;
  private latest?: { key: string; sources: Promise<Source[]> };
  private standing?: { fonts: string; engine: Engine; open: Map<string | undefined, Promise<OpenTemplate>> };
  private readonly outlines = new Map<string, Promise<TemplateFacts>>();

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
      files: Object.assign(Object.create(files) as Host['files'], {
        read: (path: string) =>
          // A search by name reads every installed profile, which is too much to keep.
          /\.ic[cm]$/i.test(path) ? files.read(path) : remembered(bytes, path, () => files.read(path)),
      }),
    };
  }

  sources(job: Job): Promise<Source[]> {
    const key = sheetsKey(job);
    if (this.latest?.key !== key)
      this.latest = { key, sources: readSources(job, this.host).then(({ sources }) => sources) };
    return this.latest.sources;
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

  /** Serves known outlines and draws nothing. With `deep` it passes checks on to the standing engine. */
  checkingEngine(job: Job, deep: boolean): Engine {
    const unable = (): Promise<never> => Promise.reject(new Error('This engine only checks'));
    let rows = 0;
    return {
      concurrency: 1,
      needsExtension: false,
      open: async (path) => ({
        ...(await this.facts(job, path)),
        check: async (task) => {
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
