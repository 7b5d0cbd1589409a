import type { Document } from 'photoshop/dom/Document';
import { writing } from '../../core/files/problems';
import type { ColourMode } from '../../core/outline';
import { SRGB } from '../../core/plan/profiles';
import type { Problem } from '../../core/problem';
import { bestWithin, capProblems } from '../../core/picture/size-cap';
import type { Output } from '../../core/task';
import {
  choice,
  closeDocument,
  convertMode,
  current,
  documentRef,
  duplicateDocument,
  getOfDocument,
  MAKE_LAYER,
  saveCopy,
  selectDocument,
  type Command,
  type Descriptor,
} from '../descriptors';
import type { Player } from '../player';
import { MEASURE, measured, reshape } from './reshape';
import { rulesFor } from './formats';
import type { UxpFiles } from '../uxp/files';

/** Convert to Profile is not offered in these modes. */
const UNMANAGED: ColourMode[] = ['duotone', 'indexed', 'multichannel'];

export interface DocumentFacts {
  documentID: number;
  mode: ColourMode;
  depth: number;
}

/** Saves or shows the working copy as it stands. Commands wait until an answer is needed, to spare round trips. */
export class Finisher {
  constructor(
    private readonly player: Player,
    private readonly files: UxpFiles,
    private readonly source: DocumentFacts,
    private waiting: Command[],
  ) {}

  async save(output: Output): Promise<Problem[]> {
    const { deepest, natural, qualities } = rulesFor(output);
    const { layers, profile, area, size, mostBytes } = output;
    const tooDeep = this.source.depth > deepest;
    const copy =
      layers !== natural || profile || area || size || tooDeep ? await this.copy(output, tooDeep) : undefined;
    const range = qualities?.(output) ?? [output.quality, output.quality];
    let problems: Problem[] = [];
    if (mostBytes === undefined) await this.write({ ...output, quality: range[1] }, copy);
    else problems = capProblems(output, await this.writeWithin(output, copy, mostBytes, range));
    this.discard(copy);
    return problems;
  }

  /** A JPEG data URL. */
  async preview(size: number): Promise<string> {
    const { imaging } = this.player.adobe.photoshop;
    const copy = await this.copy({ layers: 'flatten', profile: SRGB }, this.source.depth > 8);
    const image = await this.withDom(copy, async ({ width, height }) => {
      const targetSize = width >= height ? { width: Math.min(size, width) } : { height: Math.min(size, height) };
      const { imageData } = await imaging.getPixels({
        documentID: copy,
        targetSize,
        colorSpace: 'RGB',
        componentSize: 8,
        applyAlpha: true,
      });
      try {
        return (await imaging.encodeImageData({ imageData, base64: true })) as string;
      } finally {
        await imageData.dispose();
      }
    });
    this.discard(copy);
    return `data:image/jpeg;base64,${image}`;
  }

  async flush(): Promise<Descriptor[]> {
    return this.player.play(this.waiting.splice(0));
  }

  /** `output.quality` is as the format's descriptor counts it. */
  private async write(output: Output, copy: number | undefined): Promise<void> {
    const { embedsProfile, descriptor } = rulesFor(output);
    const entry = await this.files.create(output.path);
    if (descriptor) {
      const keepsLayers = output.layers === 'keep' || (output.format === 'psd' && output.layers === 'merge');
      const keys = { embedProfiles: embedsProfile, ...(!keepsLayers && { layers: false, alphaChannels: false }) };
      this.waiting.push(saveCopy(descriptor(output), this.files.tokenOf(entry), keys));
    } else {
      // The typings want UXP's File class and Photoshop's enums, whose values these are.
      const bmp = [
        entry,
        { depth: 'bitDepth24', osType: 'windows', alphaChannels: false },
        true,
      ] as unknown as Parameters<Document['saveAs']['bmp']>;
      await this.withDom(copy, (document) => document.saveAs.bmp(...bmp));
    }
  }

  /** Saves until it has found the best quality that fits, and gives the file's size. */
  private async writeWithin(
    output: Output,
    copy: number | undefined,
    cap: number,
    range: [number, number],
  ): Promise<number> {
    const best = await bestWithin(cap, range, async (quality) => {
      await this.write({ ...output, quality }, copy);
      await this.flush();
      return this.player.call(() => this.files.read(output.path));
    });
    await writing(output.path, () => this.files.write(output.path, best));
    return best.length;
  }

  /** A merged duplicate drops hidden layers and applies masks, which Merge Visible does not. It is left active. */
  private async copy(
    output: Pick<Output, 'layers' | 'profile' | 'area' | 'size'>,
    toEightBits: boolean,
  ): Promise<number> {
    const { layers, profile, area, size } = output;
    const { documentID, mode } = this.source;
    const convert = (name: string): Command[] => [
      ...(UNMANAGED.includes(mode) ? [convertMode('rgb')] : []),
      {
        _obj: 'convertToProfile',
        _target: [current('document')],
        to: name,
        intent: choice('intent', 'colorimetric'),
        mapBlack: true,
        dither: false,
        flatten: false,
      },
    ];
    const measuredAt = this.waiting.length;
    this.waiting.push(
      ...(area || size ? MEASURE : []),
      duplicateDocument(documentRef(documentID), 'Rowpress output', true),
      ...(profile ? convert(profile.name) : []),
      // Flatten is refused where only a Background is left, so it is given a layer to flatten.
      ...(layers === 'flatten' ? [MAKE_LAYER, { _obj: 'flattenImage' }] : []),
      getOfDocument('documentID'),
    );
    const answers = await this.flush();
    const copy = answers.pop()?.documentID as number;
    if (area || size) await reshape(this.player, output, measured(answers.slice(measuredAt)));
    if (toEightBits) await this.withDom(copy, (document) => Object.assign(document, { bitsPerChannel: 'bitDepth8' }));
    return copy;
  }

  private discard(copy: number | undefined): void {
    if (copy !== undefined) this.waiting.push(...closeDocument(copy), selectDocument(this.source.documentID));
  }

  private withDom<Result>(
    id: number | undefined,
    work: (document: Document) => Promise<Result> | Result,
  ): Promise<Result> {
    return this.player.call(() => {
      const document = this.player.adobe.photoshop.app.activeDocument;
      if (document.id !== id) throw new Error('another document became active');
      return work(document);
    });
  }
}
