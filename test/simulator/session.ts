import type { Layer as LayerRecord, LayerEffectShadow, LayerTextData } from 'ag-psd';
import { facesOf } from '../../src/headless/fonts/faces';
import { fontFilesIn } from '../../src/headless/fonts/folders';
import { FontLibrary } from '../../src/headless/fonts/library';
import { Memo } from '../../src/core/basics/memo';
import { Disk } from './disk';
import { OpenDocument } from './model/open-document';
import { Profiles } from './model/profiles';
import { layersOf, once, type Contents, type State } from './model/state';
import type { Manifest, Options } from './options';
import { Records } from './records';
import { Dialog, Refusal, Rethrown, Violation } from './refusal';
import { switchesFrom, type Switches } from './unsure';

/** One running Photoshop. */
export class Session {
  readonly unsure: Switches;
  readonly disk: Disk;
  readonly profiles: Profiles;
  readonly records = new Records();
  /** In the order of their tabs. */
  documents: OpenDocument[] = [];
  readonly tokens = new Map<string, { path: string; readOnly: boolean }>();
  readonly decoded = new Memo<string, Promise<Contents>>(32);
  readonly effectsRead: LayerEffectShadow[] = [];
  copiedStyle?: LayerRecord;
  /** Preferences › File Handling › Ask Before Saving Layered TIFF Files, which is on in a new installation. */
  asksAboutLayeredTiff = true;
  /** The active document comes last. */
  private used: OpenDocument[] = [];
  private lastDocumentId = 58;

  /** Photoshop keeps a layer's OpenType switches when its text changes. The library finds them by the text as saved. */
  readonly fonts = once(async () => {
    const library = await FontLibrary.open({ folders: this.options.fonts ?? [], system: false });
    const settingsAsSaved = library.settingsFor.bind(library);
    const textsIn = (layers: LayerRecord[] = []): LayerTextData[] =>
      layers.flatMap(({ text, children }) => text ?? textsIn(children));
    library.settingsFor = (text, psd) =>
      settingsAsSaved(textsIn(psd.children).find(({ index }) => index === text.index) ?? text, psd);
    return library;
  });

  readonly installedFonts = once(() =>
    fontFilesIn(this.options.fonts ?? [])
      .flatMap(facesOf)
      .map(({ name }) => namesOfFont(name)),
  );

  constructor(
    readonly options: Options,
    scratch: string,
  ) {
    this.unsure = switchesFrom(options.unsure);
    this.disk = new Disk(options.platform ?? 'darwin', scratch, this.unsure);
    this.profiles = new Profiles(this.disk.profileFolders);
  }

  get active(): OpenDocument | undefined {
    return this.used.at(-1);
  }

  hasFont(name: string): boolean {
    return this.installedFonts().some(({ postScriptName }) => postScriptName === name);
  }

  documentWithId(id: unknown): OpenDocument {
    const document = this.documents.find((each) => each.id === id);
    if (!document) throw new Refusal(`The document with an id of ${id} does not exist.`);
    return document;
  }

  add(title: string, state: State, path?: string): OpenDocument {
    const document = new OpenDocument((this.lastDocumentId += 7), title, state, path);
    const saved = state.record.imageResources?.layerSelectionIds?.[0];
    const layer = layersOf(state.layers).find(({ id }) => id === saved) ?? state.layers.at(-1);
    document.selected = layer?.id;
    this.documents.push(document);
    this.activate(document);
    return document;
  }

  activate(document: OpenDocument): void {
    this.used = [...this.used.filter((each) => each !== document), document];
  }

  close(document: OpenDocument): void {
    const wasActive = document === this.active;
    this.documents = this.documents.filter((each) => each !== document);
    this.used = this.used.filter((each) => each !== document);
    if (wasActive && this.unsure.closeActivatesLastTab) this.used = [...this.documents];
  }

  /** Records what tests must hear of even if the plugin swallows it, and gives it as the plugin would get it. */
  noted(thrown: unknown, call: string): Error | string {
    const { violations, dialogs } = this.records;
    if (thrown instanceof Rethrown) return thrown.thrown;
    if (!(thrown instanceof Refusal)) {
      violations.push(`${call}: the simulator failed: ${(thrown as Error).stack ?? JSON.stringify(thrown)}`);
      return new Error('A program error occurred.');
    }
    if (thrown instanceof Violation) violations.push(`${call}: ${thrown.message}`);
    if (thrown instanceof Dialog) dialogs.push(`${call}: ${thrown.message}`);
    return Object.assign(new Error(thrown.message), { number: thrown.result });
  }

  demand(permission: string, granted: (permissions: NonNullable<Manifest['requiredPermissions']>) => unknown): void {
    const { manifest } = this.options;
    if (manifest && !granted(manifest.requiredPermissions ?? {})) {
      throw new Violation(`The manifest does not ask for ${permission}`);
    }
  }
}

/** A font's other names, guessed from its PostScript name. */
export function namesOfFont(postScriptName: string) {
  const [family, style = 'Regular'] = postScriptName.split('-');
  return { postScriptName, family, style, name: `${family} ${style}` };
}
