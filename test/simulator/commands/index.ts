import { only, type Descriptor } from '../descriptors/values';
import { Violation } from '../refusal';
import { CANVAS } from './canvas';
import type { Command, Commands } from './command';
import { DOCUMENTS } from './documents';
import { FILTERS } from './filters';
import { LAYERS } from './layers';
import { MAKING } from './making';
import { MODES } from './modes';
import { MOVING } from './moving';
import { PAINTING } from './painting';
import { READING } from './reading';
import { SAVING } from './saving';
import { SELECTING } from './selecting';
import { SETTING } from './setting';
import { SMART_OBJECTS } from './smart-objects';
import { STYLES } from './styles';

const COMMANDS: Commands = {
  ...READING,
  ...DOCUMENTS,
  ...MODES,
  ...CANVAS,
  ...SAVING,
  ...SELECTING,
  ...LAYERS,
  ...STYLES,
  ...PAINTING,
  ...FILTERS,
  ...MAKING,
  ...SETTING,
  ...MOVING,
  ...SMART_OBJECTS,
};

export function commandFor(descriptor: Descriptor): Command {
  const name = String(descriptor._obj);
  if (!Object.hasOwn(COMMANDS, name)) throw new Violation('There is no evidence for this command');
  only(descriptor, ['_obj', '_options', ...COMMANDS[name].keys], name);
  return COMMANDS[name];
}
