import { readFileSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import type { LayerTextData, Psd } from 'ag-psd';
import type { Face as FaceTables } from 'harfbuzzjs';
import { msg } from '../../core/i18n/message';
import { failure, type Place, type Problem } from '../../core/problem';
import { PaintRecorder } from './colour-glyph';
import { coverageOf, mayCover, type Coverage } from './coverage';
import { facesOf, instanceNamed, type Face } from './faces';
import { fontFilesIn, systemFontFolders } from './folders';
import { Memo } from '../../core/basics/memo';
import type { Metrics } from './metrics';
import { readTypeSettings, type TypeSettings } from './settings';
import { byLikeness, sharesMetrics, standInProblem } from '../../core/fonts/stand-in';
import { knownMetrics } from './known-metrics';
import { traitsOfName } from '../../core/fonts/traits';
import { Typeface, visibleCodePoints, type HarfBuzz } from './typeface';

export interface FontMatch {
  /** `same-metrics` and `stand-in` are both missing fonts; with `none` there is nothing to stand in. */
  status: 'installed' | 'same-metrics' | 'stand-in' | 'none';
  /** What will be drawn. */
  face?: Face;
}

export interface Font {
  typeface: Typeface;
  metrics: Metrics;
}

const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
const LETTER_A = 0x61;

/** The fonts of a run, by PostScript name. Folders are read when first needed, the system's only after a miss. */
export class FontLibrary {
  private readonly scans = new Memo<string[], Face[]>();
  private readonly matches = new Memo<string, FontMatch>();
  private readonly rankings = new Memo<Face, Face[]>();
  private readonly coverages = new Memo<Face, Coverage>();
  private readonly fallbacks = new Memo<string, Face | undefined>(5000);
  private readonly files = new Memo<string, FaceTables>(64);
  private readonly typefaces = new Memo<Face, Typeface>(64);
  private readonly fonts = new Memo<string, Font>(64);
  private readonly settings = new WeakMap<Psd, (text: LayerTextData) => TypeSettings>();
  private recorder?: PaintRecorder;

  private constructor(
    private readonly harfBuzz: HarfBuzz,
    /** Lists of folders, in the order in which they are asked. */
    private readonly sources: string[][],
  ) {}

  static async open({ folders, system }: { folders: string[]; system: boolean }): Promise<FontLibrary> {
    for (const folder of folders) {
      await stat(folder).catch(() => {
        throw failure(
          'fonts-folder-missing',
          msg('The fonts folder “{folder}” was not found; check its path.', { folder }),
        );
      });
    }
    const systemFolders = system ? systemFontFolders(process.platform, homedir(), process.env) : [];
    return new FontLibrary(await import('harfbuzzjs'), [folders, systemFolders]);
  }

  lookUp(name: string): FontMatch {
    return this.matches.get(name, () => {
      for (const source of this.sources) {
        const faces = this.facesIn(source);
        const face = faces.find((each) => each.name === name) ?? instanceNamed(name, faces);
        if (face) return { status: 'installed', face };
      }
      const wanted = traitsOfName(name);
      const alike = byLikeness(wanted, this.allFaces());
      const face = alike.find((each) => this.mayDraw(each, [LETTER_A])) ?? alike.at(0);
      if (!face) return { status: 'none' };
      return { status: sharesMetrics(wanted, face) ? 'same-metrics' : 'stand-in', face };
    });
  }

  /** What to tell a user whose text is set in this font. Throws when there is no font at all. */
  problemsWith(font: string, place?: Place): Problem[] {
    const { status } = this.lookUp(font);
    if (status === 'installed') return [];
    return [standInProblem(font, this.faceFor(font, place), place)];
  }

  /** The font itself or its stand-in. `values` move a variable font's axes, in their order. */
  font(name: string, values: number[] = []): Font {
    return this.fonts.get([name, ...values].join(), () => {
      const face = this.faceFor(name);
      const isInstalled = this.lookUp(name).status === 'installed';
      const tags = Object.keys(face.axes ?? {});
      const isMoved = isInstalled && values.length > 0 && values.length === tags.length;
      const typeface = this.load(
        isMoved ? { ...face, axes: Object.fromEntries(tags.map((tag, axis) => [tag, values[axis]])) } : face,
      );
      const known = isInstalled ? {} : knownMetrics(traitsOfName(name));
      return { typeface, metrics: { ...typeface.metrics, ...known } };
    });
  }

  /** The font most like `primary` that can draw a character which `primary` lacks. */
  fallback(primary: Typeface, grapheme: string): Typeface | undefined {
    const found = this.fallbacks.get(`${primary.face.name} ${grapheme}`, () => {
      const alike = this.rankings.get(primary.face, () => byLikeness(primary.face, this.allFaces()));
      const candidates = EMOJI.test(grapheme) ? [...alike.filter(({ colour }) => colour), ...alike] : alike;
      const codePoints = visibleCodePoints(grapheme.normalize());
      return candidates.find((face) => this.mayDraw(face, codePoints) && this.load(face).canDraw(grapheme));
    });
    return found && this.load(found);
  }

  /** How a document wants its fonts used for one text. Each document's settings are read once. */
  settingsFor(text: LayerTextData, document: Psd): TypeSettings {
    const find = this.settings.get(document) ?? readTypeSettings(document);
    this.settings.set(document, find);
    return find(text);
  }

  allFaces(): Face[] {
    return this.sources.flatMap((source) => this.facesIn(source));
  }

  private faceFor(font: string, place?: Place): Face {
    const { face } = this.lookUp(font);
    if (face) return face;
    const message = msg('No font was found to stand in for {font}. Name a folder of fonts with --fonts.', { font });
    throw failure('no-fonts', message, place);
  }

  private facesIn(source: string[]): Face[] {
    return this.scans.get(source, () => fontFilesIn(source).flatMap(facesOf));
  }

  private mayDraw(face: Face, codePoints: number[]): boolean {
    const coverage = this.coverages.get(face, () => coverageOf(face));
    return codePoints.every((codePoint) => mayCover(coverage, codePoint));
  }

  private load(face: Face): Typeface {
    const { harfBuzz } = this;
    const read = (): FaceTables => new harfBuzz.Face(new harfBuzz.Blob(readFileSync(face.file)), face.index);
    return this.typefaces.get(
      face,
      () =>
        new Typeface(
          harfBuzz,
          this.files.get(`${face.index} ${face.file}`, read),
          face,
          () => (this.recorder ??= new PaintRecorder(harfBuzz)),
        ),
    );
  }
}
