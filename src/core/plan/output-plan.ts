import type { Column } from '../bind/columns';
import { remembered } from '../basics/collections';
import type { Edit } from '../edit';
import { TRAITS, type Format } from '../formats';
import type { Size } from '../geometry';
import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import { resized } from '../job/measures';
import { hasGallery, hasPdf } from '../job/effective';
import { fold } from '../basics/matching';
import type { Outline } from '../outline';
import { join } from '../files/paths';
import { failure, notice, problemFrom, type Problem } from '../problem';
import type { Row, Table } from '../sheet/table';
import { uniqueMark } from '../files/staging';
import type { Page, Profile } from '../task';
import type { WantedFile } from './name-claims';
import { parseNamePattern } from './name-pattern';
import { linksOf, type Links } from './output-links';
import { backOf, copiesOf, pageOf, sheetProblems } from './output-pages';
import { pathOfStem, valuesOf, wantedStems, type Naming, type Stem } from './output-paths';
import { conversionProblems, settingsFor, type OutputSettings, type Saved } from './output-settings';
import { canvasView, overlapProblems, viewsOf, type View } from './output-views';
import { SRGB } from './profiles';

export interface WantedOutput extends WantedFile {
  settings: OutputSettings;
  /** It goes into the job's PDF. A back follows its front. */
  print?: { page: Page; copies: number };
  /** It is a picture in the gallery. */
  thumbnail?: Size;
}

export interface OutputSource {
  job: Job;
  table: Pick<Table, 'file' | 'heads'>;
  template: { name: string; outline: Outline };
  back?: { outline: Outline };
  columns: Column[];
  /** The output folder; with full paths, the folder that relative ones start from. */
  folder: string;
  home: string;
  profile?: Profile;
}

/** A view of the template, with those of the back template as the row leaves them. */
interface Front extends View {
  backs: View[];
}

/** A view of the front or the back template. */
interface Face {
  view: View;
  outline: Outline;
  back?: string;
}

export const WORKING_FOLDER = '.rowpress';
const THUMBNAIL = { side: 400, quality: 6 };

/** Works out which files each row of one sheet makes of one template. Throws a `Failure` when no row could. */
export class OutputPlan {
  /** The columns that it reads. */
  readonly columns: number[];
  /** Of the whole sheet on this template. */
  readonly problems: Problem[];
  private readonly naming: Naming;
  private readonly links: Links;
  private readonly mark = uniqueMark();
  private readonly sheets = new Map<string, Problem[]>();

  constructor(private readonly source: OutputSource) {
    const { job, table, template, columns, folder, home } = source;
    const pattern = job.name === undefined ? undefined : parseNamePattern(job.name, table.heads);
    this.naming = { job, folder, home, data: table.file, template: template.name, columns, pattern };
    this.links = linksOf(job, table.heads);
    this.columns = [...(pattern?.columns ?? []), ...(this.links.column === undefined ? [] : [this.links.column])];
    const views = this.views([]);
    const faces = views.flatMap((view) => this.facesOf(view));
    const formats = [...new Set<Format>([...job.formats, ...(hasPdf(job) ? (['pdf'] as const) : [])])];
    this.problems = [
      ...[...new Set(faces.map(({ outline }) => outline))].flatMap((outline) =>
        conversionProblems(formats, this.saved(outline)),
      ),
      ...overlapProblems(views),
      ...this.links.problems,
      ...(hasPdf(job) ? new Set(views.flatMap((view) => this.fit(pageOf(view, template.outline, job)))) : []),
      ...this.enlargements(views),
    ];
  }

  /** None, and the reason, where the row's files cannot be worked out. */
  of(row: Row, edits: Edit[]): { wanted: WantedOutput[]; problems: Problem[] } {
    const { job, columns } = this.source;
    try {
      const values = valuesOf(row, columns);
      const views = this.views(edits);
      const shown = views.filter((view) => view.shown);
      if (!shown.length)
        throw failure('artboards-hidden', msg('Every artboard is hidden, so there is no picture. Show one.'));
      const { link, problems } = this.links.of(values);
      const files = job.formats.flatMap((format) => this.files(format, row, values, views, link));
      const working = [...this.pages(shown, row), ...this.thumbnails(shown)].map((each, index): WantedOutput => {
        const stem = join(this.source.folder, WORKING_FOLDER, `${this.mark}-${row.index}-${index}`);
        return { ...each, stem, extension: each.settings.format, working: true };
      });
      return { wanted: [...files, ...working], problems };
    } catch (thrown) {
      return { wanted: [], problems: [problemFrom(thrown)] };
    }
  }

  private views(edits: Edit[]): Front[] {
    const { job, template, back } = this.source;
    const ofSide = (outline: Outline, isBack?: true): View[] =>
      job.artboards
        ? viewsOf(
            outline,
            edits.filter((edit) => edit.back === isBack),
          )
        : [canvasView(outline)];
    const backs = back ? ofSide(back.outline, true) : [];
    return ofSide(template.outline).map((view) => ({ ...view, backs }));
  }

  private saved({ mode, animation }: Outline): Saved {
    return { mode, animated: animation !== undefined, profile: this.source.profile };
  }

  /** The view, and behind it the back template's. With `whole` they are the two canvases. */
  private facesOf(view: Front, whole = false): Face[] {
    const { job, template, back } = this.source;
    const front = { view, outline: template.outline };
    if (!back) return [front];
    const { outline } = back;
    const backs = view.backs.map((each) => ({ view: each, page: pageOf(each, outline, job) }));
    const behind = whole ? canvasView(outline) : backOf(view, pageOf(view, template.outline, job), backs);
    return [front, { view: behind, outline, back: job.back }];
  }

  private settings(format: Format, { view, outline, back }: Face, size: Size = view): OutputSettings {
    const settings = settingsFor(this.source.job, format, this.saved(outline));
    const area = view.width < outline.width || view.height < outline.height ? view.area : undefined;
    const isResized = size.width !== view.width || size.height !== view.height;
    return {
      ...settings,
      ...(settings.layers === 'keep' && (area || isResized) && { layers: 'merge' }),
      ...(area && { area }),
      ...(isResized && { size }),
      ...(back !== undefined && { back }),
    };
  }

  /** A layered PSD is the whole template at its own size, and a PDF has the size that it prints at. */
  private shapeOf(format: Format): { whole: boolean; sizes: string[] } {
    const { job, template } = this.source;
    const whole = format === 'psd' && settingsFor(job, format, this.saved(template.outline)).layers === 'keep';
    return { whole, sizes: whole || format === 'pdf' ? ['1x'] : job.sizes };
  }

  private files(format: Format, row: Row, values: string[], views: Front[], link: string): WantedOutput[] {
    const { job, template } = this.source;
    const { whole, sizes } = this.shapeOf(format);
    const variants = (whole ? [{ ...canvasView(template.outline), backs: [] }] : views).flatMap((view) =>
      sizes.map((size) => ({ artboard: view.artboard, size, view, ...resized(view, size) })),
    );
    const stems = wantedStems(row, values, format, variants, this.naming);
    // Two artboards may have one name.
    const taken = new Set<string>();
    const unused = (wanted: Stem, number = 1): string => {
      const stem = pathOfStem({ ...wanted, name: number > 1 ? `${number}_${wanted.name}` : wanted.name });
      if (taken.has(fold(stem))) return unused(wanted, number + 1);
      taken.add(fold(stem));
      return stem;
    };
    return variants.flatMap(({ view, size }, index) =>
      this.facesOf(view, whole).flatMap((face): WantedOutput[] => {
        const stem = unused({ ...stems[index], ending: stems[index].ending + (face.back ? '_back' : '') });
        if (!view.shown) return [];
        const [title, pixels] = [stems[index].name, resized(face.view, size)];
        const settings = this.settings(format, face, pixels);
        if (format === 'pdf') settings.wrapper = pageOf(face.view, face.outline, job);
        if (format !== 'html') return [{ stem, extension: format, settings }];
        const extension = TRAITS[settings.format].inBrowser ?? settings.format;
        const wrapper = { kind: 'banner', ...pixels, title, picture: `banner.${extension}`, link } as const;
        return [
          { stem, inside: 'index', extension: 'html', settings: { ...settings, wrapper } },
          { stem, inside: 'banner', extension, settings },
        ];
      }),
    );
  }

  /** Throws a `Failure` when the page does not fit the paper. */
  private fit(page: Page): Problem[] {
    return remembered(this.sheets, `${page.width} ${page.height}`, () => sheetProblems(page, this.source.job));
  }

  private pages(views: Front[], { cells }: Row): Pick<WantedOutput, 'settings' | 'print'>[] {
    const { job, template, columns } = this.source;
    if (!hasPdf(job)) return [];
    const column = job.paper === undefined ? undefined : columns.find(({ role }) => role === 'quantity');
    const copies = column ? copiesOf(cells[column.index], column.head) : 1;
    return (copies ? views : []).flatMap((view) => {
      const page = pageOf(view, template.outline, job);
      this.fit(page);
      return this.facesOf(view).map((face) => ({ settings: this.settings('pdf', face), print: { page, copies } }));
    });
  }

  private thumbnails(views: Front[]): Pick<WantedOutput, 'settings' | 'thumbnail'>[] {
    if (!hasGallery(this.source.job)) return [];
    return views
      .flatMap((view) => this.facesOf(view))
      .map((face) => {
        const { width, height } = face.view;
        const thumbnail = resized(face.view, `${Math.min(1, THUMBNAIL.side / Math.max(width, height))}x`);
        const { area, size, back } = this.settings('jpg', face, thumbnail);
        const settings: OutputSettings = {
          format: 'jpg',
          layers: 'flatten',
          quality: THUMBNAIL.quality,
          profile: SRGB,
        };
        return { settings: { ...settings, area, size, back }, thumbnail };
      });
  }

  private enlargements(views: View[]): Problem[] {
    const sizes = new Set(this.source.job.formats.flatMap((format) => this.shapeOf(format).sizes));
    return [...sizes]
      .filter((size) => views.some((view) => resized(view, size).width > view.width))
      .map((size) => {
        const message = msg(
          'The size {size} is larger than the template, so its pictures are enlarged and look softer. Make the template at the largest size.',
          { size },
        );
        return notice('output-enlarged', message);
      });
  }
}
