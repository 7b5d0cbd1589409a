import { placeOf, type Edit } from '../../core/edit';
import { msg } from '../../core/i18n/message';
import { listLayers, type Outline } from '../../core/outline';
import { Failure, failure } from '../../core/problem';
import {
  getOfLayer,
  moveMask,
  MAKE_LAYER,
  onLayer,
  percent,
  PIXEL_MASK,
  selectDocument,
  selectLayer,
  setLayer,
  setVisible,
  VECTOR_MASK,
  type Command,
  type Descriptor,
} from '../descriptors';
import { Refused, type Player } from '../player';
import { readDocumentState, type DocumentState, type LayerInfo } from '../read/layer-info';
import { layerRefused } from '../refusals';

const SMART_OBJECT = 5;

const isLocked = ({ layerLocking = {}, background }: LayerInfo): boolean =>
  !background && Object.entries(layerLocking).some(([key, value]) => key !== 'protectNone' && value === true);

const hasEffects = ({ layerEffects = {} }: LayerInfo): boolean =>
  Object.values(layerEffects).some(
    (value) => Array.isArray(value) || (typeof value === 'object' && value !== null && '_obj' in value),
  );

const masksOf = ({ hasUserMask, hasVectorMask }: LayerInfo): Descriptor[] => [
  ...(hasUserMask ? [PIXEL_MASK] : []),
  ...(hasVectorMask ? [VECTOR_MASK] : []),
];

/** Makes a working copy's layers fit for their edits, each once: unlocked, and for images a smart object of its own. */
export class Preparer {
  /** By the id in the outline. Converting a layer gives it a new id. */
  private infos: Map<number, LayerInfo>;
  private readonly pristine: Map<number, LayerInfo>;
  private readonly parents: Map<number, number[]>;
  private readonly outcomes = new Map<number, Failure | undefined>();

  constructor(
    private readonly player: Player,
    private readonly documentID: number,
    { layers }: DocumentState,
    outline: Outline,
  ) {
    this.pristine = new Map(layers.map((info) => [info.layerID, info]));
    this.infos = new Map(this.pristine);
    this.parents = new Map(
      listLayers(outline.layers).map(({ layer, parents }) => [layer.id, parents.map(({ id }) => id)]),
    );
  }

  /** The layer as it stands between rows. */
  infoOf(id: number): LayerInfo {
    const info = this.infos.get(id);
    if (!info) throw new Error(`the template has no layer ${id}`);
    return info;
  }

  /** Does nothing for a layer that is prepared already. A layer that cannot be prepared fails each row that edits it. */
  async prepare(edit: Edit): Promise<void> {
    if (edit.kind === 'visibility') return;
    if (!this.outcomes.has(edit.layerId)) this.outcomes.set(edit.layerId, await this.attempt(edit));
    const fault = this.outcomes.get(edit.layerId);
    if (fault) throw new Failure({ ...fault.problem, ...placeOf(edit) });
    if (
      edit.kind === 'image' &&
      edit.target.keepsTransform &&
      this.pristine.get(edit.layerId)?.smartObject?.linkMissing
    ) {
      throw failure(
        'link-missing',
        msg('The file that this smart object is linked to is missing. Relink or embed it in the template.'),
        placeOf(edit),
      );
    }
  }

  private async attempt(edit: Edit): Promise<Failure | undefined> {
    const id = edit.layerId;
    const info = this.infoOf(id);
    const locked = [...(this.parents.get(id) ?? []), id].map((each) => this.infoOf(each)).filter(isLocked);
    const moves =
      edit.kind === 'image' ||
      (edit.kind === 'text' && (masksOf(info).length > 0 || info.linkedLayerIDs !== undefined));
    if (!moves && !locked.length) return undefined;

    const before = new Map(this.infos);
    try {
      await this.player.step(this.documentID, 'Rowpress', true, async () => {
        const unlock = onLayer('applyLocking', { layerLocking: { _obj: 'layerLocking', protectNone: true } });
        await this.player.play([
          selectDocument(this.documentID),
          ...locked.flatMap(({ layerID }) => [selectLayer(layerID), unlock]),
          selectLayer(info.layerID),
          // Linked layers would move with it.
          ...(moves && info.linkedLayerIDs?.length ? [onLayer('unlinkSelectedLayers')] : []),
        ]);
        if (edit.kind === 'image') await this.makeReplaceable(id);
        if (moves) await this.pinMasks(id);
        await this.refresh();
      });
      return undefined;
    } catch (thrown) {
      this.infos = before;
      if (thrown instanceof Refused) return layerRefused(edit, thrown);
      throw thrown;
    }
  }

  private async makeReplaceable(id: number): Promise<void> {
    const info = this.infoOf(id);
    const { smartObject, smartObjectMore } = info;
    const converts = info.layerKind !== SMART_OBJECT || smartObject?.linkMissing;
    const shared = [...this.infos.values()].some(
      (other) => other !== info && smartObjectMore && other.smartObjectMore?.ID === smartObjectMore.ID,
    );
    if (!converts && !shared && !smartObject?.linked) return;

    const clipped = [...this.infos].filter(([, each]) => each.group).map(([each]) => each);
    // Some commands refuse a hidden layer.
    await this.player.play([setVisible(info.layerID, true)]);
    const layerID = converts ? await this.convert(info) : await this.detach(info, shared);
    this.infos.set(id, { ...info, layerID });
    await this.restoreLook(info, layerID);
    await this.refresh();
    // Adding or deleting a layer under clipped ones can release them. From the bottom up, each finds its base again.
    const released = clipped.map((each) => this.infoOf(each)).filter((each) => !each.group);
    await this.player.play(released.flatMap(({ layerID: each }) => [selectLayer(each), onLayer('groupEvent')]));
  }

  /** Converting would take masks and effects inside, to be replaced with the contents. They wait outside meanwhile. */
  private async convert(info: LayerInfo): Promise<number> {
    if (info.background) {
      await this.player.play([
        { _obj: 'set', _target: [{ _ref: 'layer', _property: 'background' }], to: { _obj: 'layer' } },
      ]);
      return this.selectedAfter([{ _obj: 'newPlacedLayer' }]);
    }
    const masks = masksOf(info);
    const styled = hasEffects(info);
    const parking = masks.length ? await this.selectedAfter([MAKE_LAYER]) : 0;
    const converted = await this.selectedAfter([
      ...masks.map((mask) => moveMask(mask, info.layerID, parking)),
      selectLayer(info.layerID),
      ...(styled ? [{ _obj: 'copyEffects' }, onLayer('disableLayerStyle')] : []),
      { _obj: 'newPlacedLayer' },
    ]);
    await this.player.play([
      ...(styled ? [{ _obj: 'pasteEffects', allowPasteFXOnLayerSet: true }] : []),
      ...masks.map((mask) => moveMask(mask, parking, converted)),
      ...(masks.length ? [selectLayer(parking), onLayer('delete')] : []),
    ]);
    return converted;
  }

  /** Gives a smart object embedded contents of its own, so that replacing them changes no copy and no linked file. */
  private async detach(info: LayerInfo, shared: boolean): Promise<number> {
    const embedded = info.smartObject?.linked
      ? await this.selectedAfter([{ _obj: 'placedLayerConvertToEmbedded' }])
      : info.layerID;
    if (!shared) return embedded;
    const copy = await this.selectedAfter([{ _obj: 'placedLayerMakeCopy' }]);
    await this.player.play([selectLayer(embedded), onLayer('delete')]);
    return copy;
  }

  /** Sets what a conversion may or may not have kept. */
  private restoreLook({ name, opacity, fillOpacity = 255, mode, visible }: LayerInfo, id: number): Promise<unknown> {
    const look = { opacity: percent(opacity / 2.55), fillOpacity: percent(fillOpacity / 2.55), ...(mode && { mode }) };
    return this.player.play([selectLayer(id), setLayer({ name }), setLayer(look), setVisible(id, visible)]);
  }

  /** A linked mask would move and scale with the image. */
  private async pinMasks(id: number): Promise<void> {
    const { layerID, hasUserMask, hasVectorMask } = this.infoOf(id);
    const pin = [
      ...(hasUserMask ? [setLayer({ userMaskLinked: false })] : []),
      ...(hasVectorMask ? [setLayer({ vectorMaskLinked: false })] : []),
    ];
    if (pin.length) await this.player.play([selectLayer(layerID), ...pin]);
  }

  /** Reads every layer again, and makes sure that none has lost a mask or its effects. */
  private async refresh(): Promise<void> {
    const fresh = new Map(
      (await readDocumentState(this.player, this.documentID)).layers.map((info) => [info.layerID, info]),
    );
    for (const [id, old] of this.infos) {
      const info = fresh.get(old.layerID);
      if (!info || masksOf(info).length !== masksOf(old).length || hasEffects(info) !== hasEffects(old)) {
        throw new Refused(`“${old.name}” did not stay whole`);
      }
      // An eye may still be as the last row left it.
      this.infos.set(id, { ...info, visible: old.visible });
    }
  }

  private async selectedAfter(commands: Command[]): Promise<number> {
    const results = await this.player.play([...commands, getOfLayer('layerID')]);
    return results[commands.length].layerID as number;
  }
}
