import type { Document } from 'photoshop/dom/Document';
import { msg } from '../core/i18n/message';
import type { ColourMode } from '../core/outline';
import type { OutputSettings } from '../core/plan/output-settings';
import { SRGB } from '../core/plan/profiles';
import { failure } from '../core/problem';
import type { Format, Output } from '../core/task';
import {
  choice,
  closeDocument,
  current,
  documentRef,
  duplicateDocument,
  getOfDocument,
  MAKE_LAYER,
  PSD_FORMAT,
  saveCopy,
  selectDocument,
  type Command,
  type Descriptor,
} from './descriptors';
import type { Player } from './player';
import type { UxpFiles } from './uxp/files';

interface FormatRules {
  deepest: number;
  embedsProfile: boolean;
  /** How Photoshop saves a layered document in this format by itself, which needs no copy to be made. */
  natural?: Output['layers'];
  /** BMP has none: its keys are unknown, so it is saved through the DOM. */
  descriptor?: (output: OutputSettings) => Descriptor;
}

const RULES: Record<Format, FormatRules> = {
  bmp: { deepest: 8, embedsProfile: false },
  jpg: {
    deepest: 8,
    embedsProfile: true,
    natural: 'flatten',
    descriptor: ({ quality }) => ({ _obj: 'JPEG', extendedQuality: quality, matteColor: choice('matteColor', 'none') }),
  },
  png: {
    deepest: 16,
    embedsProfile: false,
    natural: 'merge',
    descriptor: () => ({
      _obj: 'PNGFormat',
      method: choice('PNGMethod', 'quick'),
      PNGInterlaceType: choice('PNGInterlaceType', 'PNGInterlaceNone'),
      PNGFilter: choice('PNGFilter', 'PNGFilterAdaptive'),
      compression: 6,
    }),
  },
  psd: { deepest: 32, embedsProfile: true, natural: 'keep', descriptor: () => PSD_FORMAT },
  tif: {
    deepest: 32,
    embedsProfile: true,
    natural: 'keep',
    descriptor: ({ layers }) => ({
      _obj: 'TIFF',
      byteOrder: choice('platform', 'IBMPC'),
      LZWCompression: true,
      saveTransparency: layers !== 'flatten',
      ...(layers === 'keep' && { layerCompression: choice('encoding', 'RLE') }),
    }),
  },
};

export const formatDescriptor = (output: OutputSettings): Descriptor | undefined =>
  RULES[output.format].descriptor?.(output);

/** Convert to Profile is not offered in these modes. */
const UNMANAGED: ColourMode[] = ['duotone', 'indexed', 'multichannel'];

export interface Source {
  documentID: number;
  mode: ColourMode;
  depth: number;
}

/** Going down from 32 bits opens the HDR Toning dialog. */
export function refuseTooDeep({ depth }: Source, formats: Format[]): void {
  const format = formats.find((each) => depth === 32 && RULES[each].deepest < 32)?.toUpperCase();
  if (!format) return;
  throw failure(
    'depth-unsupported',
    msg('A 32-bit template cannot be saved as {format}. Save as TIF or PSD, or convert the template to 16 bits.', {
      format,
    }),
  );
}

/** Saves or shows the working copy as it stands. Commands wait until an answer is needed, to spare round trips. */
export class Finisher {
  constructor(
    private readonly player: Player,
    private readonly files: UxpFiles,
    private readonly source: Source,
    private waiting: Command[],
  ) {}

  async save(output: Output): Promise<void> {
    const { deepest, embedsProfile, natural, descriptor } = RULES[output.format];
    const tooDeep = this.source.depth > deepest;
    const copy = output.layers !== natural || output.profile || tooDeep ? await this.copy(output, tooDeep) : undefined;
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
    this.discard(copy);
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

  /** A merged duplicate drops hidden layers and applies masks, which Merge Visible does not. It is left active. */
  private async copy({ layers, profile }: Pick<Output, 'layers' | 'profile'>, toEightBits: boolean): Promise<number> {
    const { documentID, mode } = this.source;
    const convert = (name: string): Command[] => [
      ...(UNMANAGED.includes(mode)
        ? [{ _obj: 'convertMode', to: { _class: 'RGBColorMode' }, flatten: false, rasterize: false }]
        : []),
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
    this.waiting.push(
      duplicateDocument(documentRef(documentID), 'Rowpress output', true),
      ...(profile ? convert(profile.name) : []),
      // Flatten is refused where only a Background is left, so it is given a layer to flatten.
      ...(layers === 'flatten' ? [MAKE_LAYER, { _obj: 'flattenImage' }] : []),
      getOfDocument('documentID'),
    );
    const copy = (await this.flush()).pop()?.documentID as number;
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
