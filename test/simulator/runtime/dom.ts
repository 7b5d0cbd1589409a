import { setDepth } from '../commands/modes';
import { reorder } from '../commands/moving';
import { saveFile } from '../commands/saving';
import { layerAt } from '../descriptors/targets';
import { only, wrong } from '../descriptors/values';
import type { OpenDocument } from '../model/open-document';
import { isGroup, type Layer } from '../model/state';
import { Violation } from '../refusal';
import type { Runtime } from './runtime';
import { strict } from './strict';

// The little of Photoshop's DOM that the plugin uses. Any other member is a violation.

const ABOVE: Record<string, boolean | undefined> = { placeBefore: true, placeAfter: false };

function domObject<Shape extends object>(name: string, shape: Shape, { session, modal }: Runtime): Shape {
  return strict(name, shape, session, () => {
    if (session.unsure.escapeStopsDomReads) modal.refuseIfCancelled();
  });
}

/** Not an array: it has a length and an iterator, and can be indexed. */
function collection<Item>(name: string, items: Item[], runtime: Runtime): ArrayLike<Item> & Iterable<Item> {
  return strict(name, { ...items, length: items.length, [Symbol.iterator]: () => items.values() }, runtime.session);
}

/** From the top. */
function domLayers(documentId: number, layers: Layer[], runtime: Runtime): ArrayLike<{ id: number }> {
  return collection('Layers', layers.map(({ id }) => domLayer(documentId, id, runtime)).reverse(), runtime);
}

function domLayer(documentId: number, id: number, runtime: Runtime): { id: number } {
  const { session, modal } = runtime;
  const layerWith = (_id: number): Layer =>
    layerAt({ shape: 'layer', layer: { _id } }, session.documentWithId(documentId));
  const shape = {
    id,
    get layers() {
      return isGroup(layerWith(id)) ? domLayers(documentId, layerWith(id).children, runtime) : null;
    },
    move: (relative: { id: number }, placement: string): void => {
      modal.demandScope();
      const [document, above] = [session.documentWithId(documentId), ABOVE[placement]];
      if (above === undefined) throw new Violation(`The placement ${placement} is not simulated`);
      reorder({ document, state: document.state, layer: layerWith(id) }, layerWith(relative.id), above, session);
    },
  };
  return domObject('Layer', shape, runtime);
}

function domDocument(id: number, runtime: Runtime) {
  const { session, modal, player, storage } = runtime;
  const own = (): OpenDocument => session.documentWithId(id);
  const bmp = (entry: unknown, options: unknown, copy = false) =>
    player.perform('save', () => {
      const sent = only(options, ['depth', 'osType', 'alphaChannels'], 'the options');
      if (sent.depth !== 'bitDepth24' || sent.osType !== 'windows') throw wrong('bitDepth24 for windows', sent);
      return saveFile(own(), storage.locate(entry), 'bmp', { ...sent, copy }, session);
    });
  const shape = {
    id,
    get width() {
      return own().state.width;
    },
    get height() {
      return own().state.height;
    },
    get bitsPerChannel() {
      return `bitDepth${own().state.depth}`;
    },
    /** A number is ignored. */
    set bitsPerChannel(depth: string) {
      modal.demandScope();
      if (/^bitDepth(8|16|32)$/.test(depth)) setDepth(own(), Number(depth.slice('bitDepth'.length)));
    },
    get layers() {
      return domLayers(id, own().state.layers, runtime);
    },
    saveAs: strict('saveAs', { bmp }, session),
  };
  return domObject('Document', shape, runtime);
}

export function domApp(runtime: Runtime) {
  const { session, modal } = runtime;
  const fileHandling = {
    get askBeforeSavingLayeredTIFF() {
      return session.asksAboutLayeredTiff;
    },
    set askBeforeSavingLayeredTIFF(asks: boolean) {
      modal.demandScope();
      session.asksAboutLayeredTiff = asks;
    },
  };
  const app = {
    preferences: domObject('Preferences', { fileHandling: domObject('FileHandling', fileHandling, runtime) }, runtime),
    get documents() {
      const documents = session.documents.map(({ id }) => domDocument(id, runtime));
      return collection('Documents', documents, runtime);
    },
    get activeDocument() {
      return session.active ? domDocument(session.active.id, runtime) : null;
    },
    get fonts() {
      const fonts = session.installedFonts().map((font) => domObject('TextFont', font, runtime));
      return collection('TextFonts', fonts, runtime);
    },
  };
  return domObject('app', app, runtime);
}
