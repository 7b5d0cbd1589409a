import { writing } from '../files/problems';
import type { Files } from '../host';
import { msg, type Translate } from '../i18n/message';
import { formatRowRanges } from '../job/row-ranges';
import { hasGallery } from '../job/effective';
import { folderOf, join, relative } from '../files/paths';
import type { WantedFile } from '../plan/name-claims';
import type { Plan } from '../plan/plan';
import { Cancelled, problemFrom, warning, type Problem } from '../problem';
import type { Ledger } from '../resume/recorder';
import type { Report } from '../report/report';
import { removeAll, stagingPath } from '../files/staging';
import { deliveryOf, type Delivery } from './delivery';
import { galleryHtml, galleryTitle, type GallerySetting } from './gallery';
import { writePdf } from './pdf';
import { streamWhole, type Producer } from '../files/sink';
import { writeZip } from './zip';

export interface BundleOptions {
  translate: Translate;
  ledger: Ledger;
  /** Asked before each file that goes into a bundle. */
  isCancelled?: () => boolean;
}

interface Claim {
  wanted: WantedFile;
  path: string;
}

export type Claims = Partial<Record<'pdf' | 'zip' | 'gallery', Claim>>;

/** One run's bundles being written. */
export class Bundling {
  private readonly delivery: Delivery;
  private readonly gallery: Pick<GallerySetting, 'title' | 'translate'>;
  private readonly made: string[] = [];
  private readonly problems: Problem[] = [];
  private stopped: Report['stopped'];

  constructor(
    private readonly plan: Plan,
    private readonly files: Files,
    private readonly report: Report,
    private readonly options: BundleOptions,
  ) {
    this.delivery = deliveryOf(
      report,
      plan.rows.map(({ wanted }) => wanted),
    );
    this.gallery = { title: galleryTitle(this.delivery), translate: options.translate };
    this.stopped = report.stopped;
  }

  /** Each bundle holds or links to those before it. */
  async make({ pdf, zip, gallery }: Claims): Promise<Report> {
    const { rows } = this.delivery;
    const hasFiles = rows.some(({ files }) => files.length);
    if (pdf) await this.attempt(pdf, rows.some(({ items }) => items.length) && ((sink) => this.pdf(sink)));
    if (zip) await this.attempt(zip, hasFiles && ((sink) => this.zip(sink)));
    const omissions = this.made.flatMap((file) => this.omission(file));
    if (gallery) await this.attempt(gallery, hasFiles && ((sink) => this.page(sink)));
    const problems = [...this.report.problems, ...omissions, ...this.problems];
    return { ...this.report, problems, bundles: this.made, stopped: this.stopped };
  }

  private readonly pdf: Producer = (sink) => {
    const items = this.delivery.rows
      .flatMap((row) => row.items)
      .map((item) => ({ ...item, sides: item.sides.map((path) => () => this.going().read(path)) }));
    return writePdf(sink, items, this.plan.job);
  };

  private readonly zip: Producer = (sink) => {
    const { job, folder } = this.plan;
    return writeZip(sink, this.delivery, {
      files: { parts: (path) => this.going().parts(path) },
      folder: job.fullPaths ? undefined : folder,
      bundles: this.made,
      gallery: hasGallery(job) ? this.gallery : undefined,
      time: new Date(),
    });
  };

  /** The thumbnails go into a folder beside the page. */
  private readonly page: Producer = async (sink) => {
    const { folder, names } = this.plan;
    const thumbnails = this.delivery.rows.flatMap((row) => row.thumbnails);
    const stem = join(folder, 'thumbnails');
    const paths = await names.claim(thumbnails.map((_, index) => ({ stem, inside: `${index + 1}`, extension: 'jpg' })));
    const kept = new Map(thumbnails.map(({ path }, index) => [path, paths[index]]));
    await writing(stem, () => this.files.makeFolder(folderOf(paths[0])));
    const { ledger } = this.options;
    await ledger.writesIn(folderOf(paths[0]));
    const staged = paths.map((path) => stagingPath(path, ledger));
    try {
      for (const [index, { path }] of thumbnails.entries()) {
        const bytes = await this.going().read(path);
        await writing(paths[index], () => this.files.write(staged[index], bytes));
      }
      await ledger.enter('thumbnails', staged, paths);
      for (const [index, path] of paths.entries()) await writing(path, () => this.files.rename(staged[index], path));
    } catch (thrown) {
      await removeAll(this.files, staged);
      throw thrown;
    }
    const locate = (path: string): string => relative(folder, kept.get(path) ?? path);
    await sink.write(galleryHtml(this.delivery, { ...this.gallery, locate, bundles: this.made }));
  };

  /** The files, unless the user has stopped the run. */
  private going(): Files {
    if (this.options.isCancelled?.()) throw new Cancelled();
    return this.files;
  }

  /** `fill` is false where there is nothing to put in. */
  private async attempt({ path, wanted }: Claim, fill: Producer | false): Promise<void> {
    const { ledger } = this.options;
    const confirm = async (staged: string): Promise<string> => {
      const confirmed = await this.plan.names.confirm([path], [wanted]);
      await ledger.enter('bundle', [staged], confirmed);
      return confirmed[0];
    };
    try {
      if (fill && !this.stopped)
        return void this.made.push(await streamWhole(this.files, path, fill, { mark: ledger.mark, confirm }));
    } catch (thrown) {
      const problem = thrown instanceof Cancelled ? undefined : problemFrom(thrown, { file: path });
      if (problem?.code === 'disk-full') this.stopped = 'disk-full';
      if (problem) return void this.problems.push(problem);
      this.stopped = 'cancelled';
    }
    const message = this.stopped
      ? msg('The run stopped early, so this file was not made. Resume the job.')
      : msg('No row has anything to put into this file, so it was not made.');
    this.problems.push(warning('bundle-not-made', message, { file: path }));
  }

  private omission(file: string): Problem[] {
    const failed = this.report.rows.filter(({ status }) => status === 'failed').map(({ row }) => row);
    if (!failed.length) return [];
    const message = msg('This file lacks the rows that failed: {numbers}. Mend them and resume the job.', {
      numbers: formatRowRanges(failed),
    });
    return [warning('bundle-incomplete', message, { file })];
  }
}
