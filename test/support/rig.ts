import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Layer, Psd } from 'ag-psd';
import Papa from 'papaparse';
import { nodeHost } from '../../src/cli/node-host';
import type { Engine } from '../../src/core/engine';
import { fillFile, type FileFillRequest } from '../../src/core/fill/fill-file';
import type { Host } from '../../src/core/host';
import { english } from '../../src/core/i18n/message';
import { jobOf, withFullPaths, type JobOptions } from '../../src/core/job/job';
import { normalise } from '../../src/core/files/paths';
import { checkJob, runJob, type BatchOptions } from '../../src/core/run/batch';
import { jsonProblems, jsonReport } from '../../src/core/report/report';
import { embeddedEngine } from '../../src/headless/engine';
import { FontLibrary } from '../../src/headless/fonts/library';
import { Painter } from '../../src/headless/draw/painter';
import { encode } from '../../src/headless/output/encode';
import { readDocument } from '../../src/headless/read/document';
import { redraw } from '../../src/headless/redraw';
import type { Adobe } from '../../src/photoshop/adobe';
import { photoshopDesk } from '../../src/photoshop/desk';
import { createSimulator, type Options, type Simulator } from '../simulator';
import { psdBytes } from './psd';

export const ROOT = path.join(__dirname, '../..');
export const FONTS = path.join(ROOT, 'examples/badge/fonts');
export const MANIFEST = JSON.parse(fs.readFileSync(path.join(ROOT, 'manifest.json'), 'utf8'));

export const scratchFolder = () => fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'rowpress-test-')));

type Lend = <Result>(work: (engine: Engine, isCancelled?: () => boolean) => Promise<Result>) => Promise<Result>;

/** A folder of inputs, and one of the two engines to run jobs on them. Names are relative to the folder. */
export abstract class Rig {
  /** Bodies by URL. Any other URL is a 404. */
  readonly web = new Map<string, Uint8Array>();
  readonly requests: string[] = [];
  /** The templates that the engine was asked to open. */
  readonly opened: (string | undefined)[] = [];
  /** Nearly all fixtures are tiny, so enlarging them is a fault only where a test asks for that. */
  enlarging = true;
  abstract readonly folder: string;
  abstract readonly profileFolder: string;
  abstract readonly host: Host;
  protected abstract readonly lend: Lend;

  /** As the engine's host names it. */
  abstract hostPath(name: string): string;
  abstract dispose(): void;

  real = (name: string) => path.resolve(this.folder, name);
  read = (name: string) => fs.readFileSync(this.real(name));

  write(name: string, data: Uint8Array | string) {
    fs.mkdirSync(path.dirname(this.real(name)), { recursive: true });
    fs.writeFileSync(this.real(name), data);
  }

  /** Every file under a folder but the log. */
  files(folder = 'out') {
    if (!fs.existsSync(this.real(folder))) return [];
    const names = fs.readdirSync(this.real(folder), { recursive: true }) as string[];
    return names
      .filter((name) => fs.statSync(this.real(`${folder}/${name}`)).isFile() && !name.includes('rowpress-log'))
      .sort();
  }

  /** Saves a template as Photoshop would, with its text drawn. */
  async template(width: number, height: number, layers: Layer[], extra: Partial<Psd> = {}, name = 't.psd') {
    const bytes = psdBytes(width, height, layers, extra);
    const plain = await readDocument(bytes, name);
    const { document } = await redraw(plain, [], () => FontLibrary.open({ folders: [FONTS], system: false }));
    const output = { path: name, format: 'psd', layers: 'keep', quality: 10 } as const;
    const hasText = document.layers !== plain.layers;
    this.write(name, hasText ? (await encode(document, new Painter(document).paint(document), output)).bytes : bytes);
  }

  sheet(rows: string[][], name = 'data.csv') {
    this.write(name, Papa.unparse(rows));
  }

  run = (options: JobOptions = {}, more: Partial<BatchOptions> = {}) => this.perform(runJob, options, more);
  check = (options: JobOptions = {}) => this.perform(checkJob, options, {});

  /** Fills a copy of `template`, or with `data: undefined` syncs it, and saves it as `out`. */
  async fill(
    job: JobOptions = {},
    { template = 't.psd', out = 'filled.psd', ...request }: Partial<FileFillRequest> = {},
  ) {
    const files = { template: this.hostPath(template), out: this.hostPath(out) };
    const options = withFullPaths({ data: 'data.csv', replace: true, ...job }, this.hostPath(''));
    const report = await this.lend((engine) =>
      fillFile({ ...request, ...files, job: options }, { host: this.host, engine, mostEnlargement: Infinity }),
    );
    return { ...report, problems: jsonProblems(report.problems, english) };
  }

  /** Runs a sheet whose files are named 2, 3, … after their rows. */
  merge([heads, ...rows]: string[][], options: JobOptions = {}) {
    this.sheet([['file name', ...heads], ...rows.map((cells, index) => [`${index + 2}`, ...cells])]);
    return this.run(options);
  }

  protected respond(url: string) {
    this.requests.push(url);
    const body = this.web.get(url);
    return new Response(body && Buffer.from(body), { status: body ? 200 : 404 });
  }

  private async perform(work: typeof runJob, options: JobOptions, more: Partial<BatchOptions>) {
    const job = withFullPaths(jobOf({ template: 't.psd', data: 'data.csv', out: 'out' }, options), this.hostPath(''));
    const report = await this.lend((inner, isCancelled) => {
      const open = (file?: string) => (this.opened.push(file), inner.open(file));
      return work(job, {
        host: this.host,
        engine: { ...inner, open },
        isCancelled,
        mostEnlargement: this.enlarging ? Infinity : undefined,
        ...more,
      });
    });
    return jsonReport(report, english);
  }
}

export class EmbeddedRig extends Rig {
  readonly folder = scratchFolder();
  readonly profileFolder = this.real('profiles');
  readonly host: Host = {
    ...nodeHost(),
    profileFolders: async () => [this.profileFolder],
    temporaryFolder: async () => (fs.mkdirSync(this.real('temp'), { recursive: true }), this.real('temp')),
    download: async (url) => {
      const response = this.respond(url);
      if (!response.ok) throw new Error(`HTTP ${response.status}`);
      return new Uint8Array(await response.arrayBuffer());
    },
  };
  protected lend: Lend = (work) => work(embeddedEngine({ files: this.host.files, fonts: [FONTS], systemFonts: false }));

  hostPath = (name: string) => this.real(name);
  dispose = () => fs.rmSync(this.folder, { recursive: true });
}

function adobeOf({ modules, globals }: Simulator) {
  const copyText = (text: string) => globals.navigator.clipboard.setContent({ 'text/plain': text });
  return { ...modules, fetch: globals.fetch, copyText } as unknown as Adobe;
}

export class PhotoshopRig extends Rig {
  readonly simulator: Simulator;
  readonly folder: string;
  readonly profileFolder: string;
  readonly host: ReturnType<typeof photoshopDesk>;
  protected lend: Lend = (work) =>
    this.host.withEngine(jobOf(), 'Test', ({ engine, isCancelled }) => work(engine, isCancelled));

  constructor(options: Options = {}) {
    super();
    this.simulator = createSimulator({
      fonts: [FONTS],
      manifest: MANIFEST,
      fetch: async (url) => this.respond(url),
      ...options,
    });
    // The space and the # are there to be got wrong in file URLs.
    this.folder = path.join(this.simulator.scratch, 'Users/tester/My jobs #1');
    fs.mkdirSync(this.folder, { recursive: true });
    this.profileFolder = this.simulator.profileFolder;
    this.host = photoshopDesk(adobeOf(this.simulator));
  }

  hostPath = (name: string) => normalise(this.simulator.nativePath(this.real(name)));

  /** Whatever a test did, the plugin must have sent nothing unproven, met no dialog and left nothing behind. */
  dispose() {
    const { violations, dialogs, counts, scratch } = this.simulator;
    const left = {
      documents: this.simulator.documents().filter(({ title }) => /rowpress/i.test(title)),
      files: fs.readdirSync(path.join(scratch, 'Users/tester/UXP/Temp')),
    };
    this.simulator.dispose();
    expect({ violations, dialogs, images: counts.undisposedImages, ...left }).toEqual({
      violations: [],
      dialogs: [],
      images: 0,
      documents: [],
      files: [],
    });
  }
}
