import type { Role, Target } from '../../core/bind/columns';
import { msg, type Message, type Translate } from '../../core/i18n/message';
import type { ShownColumn } from '../state/use-workspace';

export const FEEDS: Record<Target['as'], Message> = {
  text: msg('Text'),
  image: msg('Image'),
  colour: msg('Colour'),
  visibility: msg('Visibility'),
  variant: msg('Variant'),
  tint: msg('Colour'),
  style: msg('Style'),
  field: msg('Field'),
};

const ROLES: Record<Role, Message> = {
  'file name': msg('File names'),
  name: msg('File names'),
  folder: msg('Folder'),
  template: msg('Template'),
  quantity: msg('Copies'),
};

/** The layer's name, with the index that a parent's name gives it. */
function describeTarget({ spot: { layer, index }, by, index: own }: Target): string {
  const inherited = by === 'tag' && own === undefined && index && index.bearer !== layer;
  return inherited ? `${layer.name} (.${index.value})` : layer.name;
}

export const isUsed = ({ targets, role, isLink }: ShownColumn): boolean => Boolean(targets.length || role || isLink);

/** `Image → photo ×2`, or what else the column is for. Empty when it does nothing. */
export function describeUse({ targets, role, words, isLink }: ShownColumn, t: Translate): string {
  const kinds = words.includes('qr') ? t(msg('QR')) : [...new Set(targets.map(({ as }) => t(FEEDS[as])))].join(', ');
  const fed =
    targets.length && `${kinds} → ${describeTarget(targets[0])}${targets.length > 1 ? ` ×${targets.length}` : ''}`;
  return [fed, role && t(ROLES[role]), isLink && t(msg('Banner link'))].filter(Boolean).join('; ');
}
