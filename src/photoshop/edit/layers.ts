import {
  getOfLayer,
  getWhole,
  layerRef,
  selectDocument,
  setVisible,
  type Command,
  type Descriptor,
} from '../descriptors';
import { Refused, type Player } from '../player';
import {
  readDocumentState,
  treeOf,
  type DocumentInfo,
  type DocumentState,
  type LayerNode,
} from '../read/document-state';
import type { LayerInfo } from '../read/layer-info';

/** What a layer was like before it was made free to change. */
export interface Former {
  locks?: Descriptor;
  maskLinks?: Pick<LayerInfo, 'userMaskLinked' | 'vectorMaskLinked'>;
  /** It is a smart object only to be ready for an image, and still holds its own pixels. */
  pixels?: boolean;
}

interface NodeInPlace {
  node: LayerNode;
  /** From the outermost. */
  parents: LayerNode[];
}

/** Enough to know the tree, at a small part of the cost of reading everything. */
const SKELETON: (keyof LayerInfo)[] = ['layerID', 'layerSection', 'group'];

const byId = (infos: LayerInfo[]): Map<number, LayerInfo> => new Map(infos.map((info) => [info.layerID, info]));

const spotsIn = (nodes: LayerNode[], parents: LayerNode[] = []): NodeInPlace[] =>
  nodes.flatMap((node) => [{ node, parents }, ...spotsIn(node.children, [...parents, node])]);

/**
 * What is known of one document's layers while they change. Any id that a layer has had will do for it, as will the
 * negative one of an edit that added it.
 */
export class Layers {
  /** By present id. */
  formers = new Map<number, Former>();
  /** Each layer that was unlinked, followed by those that it was linked to. */
  links: number[][] = [];
  /** The layers that an edit left with nothing to draw. */
  readonly emptied = new Set<number>();
  private aliases = new Map<number, number>();
  /** How each eye that has been touched should end up. Undo leaves eyes alone unless a preference says otherwise. */
  private eyes = new Map<number, boolean>();
  private tree?: { top: LayerNode[]; spots: Map<number, NodeInPlace> };

  constructor(
    readonly player: Player,
    private known: DocumentState,
    private readonly base?: Layers,
  ) {}

  /** For work that may be undone. This one then still knows the document, and which eyes to put right. */
  fork(): Layers {
    return new Layers(this.player, this.known, this).adopt(this);
  }

  /** Takes over what a fork knows, once its work is kept. */
  adopt({ known, aliases, eyes, formers, links }: Layers): this {
    this.know(known);
    this.aliases = new Map(aliases);
    this.eyes = new Map(eyes);
    this.formers = new Map(formers);
    this.links = [...links];
    return this;
  }

  get document(): DocumentInfo {
    return this.known.document;
  }

  get documentID(): number {
    return this.document.documentID;
  }

  get topID(): number {
    return this.indexed().top[0].info.layerID;
  }

  /** With every eye as it should end up. */
  get state(): DocumentState {
    return { ...this.known, layers: this.known.layers.map((info) => this.withEye(info)) };
  }

  idOf(id: number): number {
    const next = this.aliases.get(id);
    return next === undefined ? id : this.idOf(next);
  }

  has(id: number): boolean {
    return this.indexed().spots.has(this.idOf(id));
  }

  infoOf(id: number): LayerInfo {
    return this.withEye(this.spotOf(id).node.info);
  }

  /** From the outermost. */
  parentsOf(id: number): LayerInfo[] {
    return this.spotOf(id).parents.map(({ info }) => this.withEye(info));
  }

  /** The layer and all that is in it, in the Layers panel's order. */
  within(id: number): LayerInfo[] {
    return spotsIn([this.spotOf(id).node]).map(({ node }) => this.withEye(node.info));
  }

  /** The ids of the layers in its group, from the top. */
  siblingsOf(id: number): number[] {
    const { parents } = this.spotOf(id);
    return (parents[parents.length - 1]?.children ?? this.indexed().top).map(({ info }) => info.layerID);
  }

  setEye(id: number, visible: boolean): void {
    const { layerID } = this.infoOf(id);
    const { base } = this;
    if (base?.has(layerID)) base.setEye(layerID, base.infoOf(layerID).visible);
    this.eyes.set(layerID, visible);
  }

  /** Some commands refuse a hidden layer, so it and its groups show until `eyeCommands` are played. */
  reveal(...ids: number[]): Command[] {
    const chain = new Set(ids.flatMap((id) => [...this.parentsOf(id).map(({ layerID }) => layerID), this.idOf(id)]));
    const hidden = [...chain].filter((id) => this.eyes.has(id) || !this.infoOf(id).visible);
    for (const id of hidden) this.setEye(id, this.infoOf(id).visible);
    return hidden.map((id) => setVisible(id, true));
  }

  eyeCommands(): Command[] {
    return [...this.eyes].filter(([id]) => this.has(id)).map(([id, visible]) => setVisible(id, visible));
  }

  /** Notes what a command has changed, which spares reading it. */
  note(id: number, changes: Partial<LayerInfo>): void {
    const { layerID } = this.infoOf(id);
    const layers = this.known.layers.map((info) => (info.layerID === layerID ? { ...info, ...changes } : info));
    this.know({ ...this.known, layers });
  }

  /** What was noted first stays. */
  noteFormer(id: number, former: Former): void {
    this.formers.set(this.idOf(id), { ...former, ...this.formers.get(this.idOf(id)) });
  }

  notePixels(id: number, pixels: boolean): void {
    this.formers.set(this.idOf(id), { ...this.formers.get(this.idOf(id)), pixels });
  }

  /** From now on `id` stands for this layer. */
  alias(id: number, layerID: number): void {
    if (id !== layerID) this.aliases.set(id, layerID);
  }

  /** A new layer is a copy of one that was known as `source`. */
  inherit(source: LayerInfo, layerID: number): void {
    const former = this.formers.get(source.layerID);
    if (former) this.formers.set(layerID, former);
    if (this.eyes.has(source.layerID)) this.eyes.set(layerID, source.visible);
    this.note(layerID, { ...source, layerID, linkedLayerIDs: undefined, group: this.infoOf(layerID).group });
  }

  /** A layer that Photoshop made has taken the place of `old`. */
  async replace(old: LayerInfo, layerID: number): Promise<void> {
    await this.reread(layerID);
    const former = this.formers.get(old.layerID);
    this.formers.delete(old.layerID);
    this.eyes.delete(old.layerID);
    if (former) this.formers.set(layerID, former);
    this.eyes.set(layerID, old.visible);
    this.alias(old.layerID, layerID);
  }

  /** Plays commands in this document, whichever was active. */
  async play<Results extends unknown[] = Descriptor[]>(commands: Command[]): Promise<Results> {
    const all = commands.length ? [selectDocument(this.documentID), ...commands] : [];
    return (await this.player.play(all)).slice(1) as Results;
  }

  /** Plays commands, and gives the result of the last. */
  async lastResult<Result>(commands: Command[]): Promise<Result> {
    return (await this.play<Result[]>(commands))[commands.length - 1];
  }

  /** Plays commands, and gives the id of the layer that they leave selected. */
  async selectedAfter(commands: Command[]): Promise<number> {
    return (await this.lastResult<LayerInfo>([...commands, getOfLayer('layerID')])).layerID;
  }

  async readAll(): Promise<void> {
    this.know(await readDocumentState(this.player, this.documentID));
  }

  /** Reads all about these layers. */
  async read(...ids: number[]): Promise<void> {
    const wholes = await this.play<LayerInfo[]>(ids.map((id) => getWhole(layerRef(this.idOf(id)))));
    const fresh = byId(wholes);
    this.know({ ...this.known, layers: this.known.layers.map((info) => fresh.get(info.layerID) ?? info) });
  }

  /** Reads the tree again, and all about these layers. */
  async reread(...ids: number[]): Promise<void> {
    const old = byId(this.known.layers);
    const { document, layers } = await readDocumentState(this.player, this.documentID, SKELETON);
    this.know({ document, layers: layers.map((info) => ({ ...old.get(info.layerID), ...info })) });
    await this.read(...ids);
  }

  private know(state: DocumentState): void {
    this.known = state;
    this.tree = undefined;
  }

  private indexed(): NonNullable<Layers['tree']> {
    if (this.tree) return this.tree;
    const top = treeOf(this.known.layers);
    return (this.tree = { top, spots: new Map(spotsIn(top).map((spot) => [spot.node.info.layerID, spot])) });
  }

  private spotOf(id: number): NodeInPlace {
    const spot = this.indexed().spots.get(this.idOf(id));
    if (!spot) throw new Refused(`there is no layer ${id} any more`);
    return spot;
  }

  private withEye(info: LayerInfo): LayerInfo {
    return { ...info, visible: this.eyes.get(info.layerID) ?? info.visible };
  }
}
