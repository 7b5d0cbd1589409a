import { basename } from 'node:path';
import { rectOf } from '../../../src/core/geometry';
import { blank, planeCountOf } from '../../../src/headless/draw/raster';
import { documentAt, expectShape, fileOf, targetOf } from '../descriptors/targets';
import * as value from '../descriptors/values';
import { readState } from '../model/files';
import { asOneLayer, onlyLayer } from '../model/new-layers';
import type { OpenDocument } from '../model/open-document';
import { backgroundOf, layersOf, type State } from '../model/state';
import { Dialog, Violation } from '../refusal';
import type { Session } from '../session';
import type { Commands, Run } from './command';
import { modeOf } from './modes';

const LONGEST_SIDE = 300_000;

const announced = ({ id }: OpenDocument, session: Session): value.Descriptor =>
  session.unsure.duplicateOmitsId ? {} : { documentID: id };

export async function openFile(path: string, session: Session): Promise<OpenDocument> {
  const known = session.documents.find((document) => document.path === path);
  const document = known ?? session.add(basename(path), await readState(path, session), path);
  if (!known && session.unsure.opensUnselected) document.selected = undefined;
  session.activate(document);
  return document;
}

const open: Run = async (descriptor, session) => {
  const { path } = fileOf(descriptor.null ?? descriptor.target, session);
  const { opens } = session.records.counts;
  const nativePath = session.disk.nativePath(path);
  opens[nativePath] = (opens[nativePath] ?? 0) + 1;
  return { documentID: (await openFile(path, session)).id };
};

const showsBackground = (state: State): boolean => Boolean(backgroundOf(state)) && !state.layers[0].record.hidden;

export const duplicateDocument: Run = async ({ _target, name, merged }, session) => {
  const original = documentAt(targetOf(_target), session);
  const { unsure } = session;
  const copy = session.add(value.optional(name, value.textOf) ?? `${original.title} copy`, original.state);
  const selectedAt = layersOf(original.state.layers).findIndex(({ id }) => id === original.selected);
  if (value.optional(merged, value.flagOf))
    copy.state = await asOneLayer(copy, showsBackground(copy.state) ? undefined : 'Layer 1');
  else if (!unsure.idsSurviveDuplicate) copy.state = { ...copy.state, layers: copy.renumbered(copy.state.layers) };
  copy.selected = unsure.opensUnselected ? undefined : layersOf(copy.state.layers)[merged ? 0 : selectedAt]?.id;
  return announced(copy, session);
};

export const makeDocument: Run = async (descriptor, session) => {
  const keys = ['name', 'mode', 'width', 'height', 'resolution', 'fill', 'depth', 'profile', 'pixelScaleFactor'];
  const sent = value.instanceOf(descriptor.new, 'document', [
    ...keys,
    'artboard',
    'autoPromoteBackgroundLayer',
    'guides',
  ]);
  const resolution = value.amountOf(sent.resolution, 'densityUnit', 1, 29_999);
  const [width, height] = [sent.width, sent.height].map((side) => {
    const inPixels = value.objectOf(side)._unit === 'pixelsUnit';
    const length = value.amountOf(side, inPixels ? 'pixelsUnit' : 'distanceUnit');
    const scale = inPixels && !session.unsure.newDocumentPixelsArePoints ? 1 : resolution / 72;
    return value.numberOf(Math.round(length * scale), 1, LONGEST_SIDE);
  });
  const mode = modeOf(sent.mode);
  const { profiles } = session;
  const profile = value.optional(sent.profile, value.textOf);
  const untagged = profile === 'none' ? { space: await profiles.spaceOf({ mode }) } : undefined;
  const named = untagged ?? (await (profile ? profiles.named(profile) : profiles.working(mode)));
  if (named.space.mode !== mode) throw new Violation(`${profile} is not a profile for ${mode}`);
  const depth = value.numberOf(sent.depth ?? 8, 8, 32);
  const empty: State = { ...named, width, height, resolution, mode, depth, layers: [], record: { width, height } };
  const name = value.lookUp(sent.fill, 'fill', { transparent: 'Layer 1', white: undefined });
  const layers = [onlyLayer(2, blank(rectOf(empty), planeCountOf(empty)), empty, name)];
  return announced(session.add(value.optional(sent.name, value.textOf) ?? 'Untitled-1', { ...empty, layers }), session);
};

const close: Run = ({ _target, saving }, session) => {
  documentAt(expectShape(targetOf(_target), 'document', ''), session);
  const document = documentAt(targetOf(), session);
  if (!saving) throw new Dialog(`Save changes to ${document.title} before closing?`);
  value.choiceOf(saving, 'yesNo', ['no']);
  session.close(document);
};

export const DOCUMENTS: Commands = {
  open: { keys: ['null', 'target'], run: open },
  close: { keys: ['_target', 'saving'], run: close },
};
