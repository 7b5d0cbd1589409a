import { imageFileOf, placeOf, type Edit, type ImageEdit } from '../../core/edit';
import { writing } from '../../core/files/problems';
import { formatNamed } from '../../core/formats';
import { msg } from '../../core/i18n/message';
import { extensionOf, shownSource } from '../../core/files/paths';
import { headerOf } from '../../core/picture/header';
import { failure } from '../../core/problem';
import { IMAGE_EXTENSIONS } from '../../core/picture/image-type';
import type { Descriptor } from '../descriptors';
import type { EditContext } from './context';
import type { Layers } from './layers';

/** An image as Photoshop can be given it. */
export interface ImageFile {
  token: Descriptor;
  /** Its EXIF data says that it is stored turned or flipped. */
  turned: boolean;
}

/** These begin as a TIFF file does, and so may arrive under that extension. */
const RAW_EXTENSIONS = 'dng cr2 nef nrw arw sr2 srf pef srw 3fr erf kdc mef mos iiq'.split(' ');

/** Anything else may be a camera's raw file, which opens a dialog that no script can close. */
export function refuseUnknownImage(edit: ImageEdit): void {
  const isRaw = RAW_EXTENSIONS.includes(extensionOf(edit.source));
  if (!isRaw && IMAGE_EXTENSIONS.includes(extensionOf(imageFileOf(edit)))) return;
  const message = msg('“{image}” is a kind of file that Photoshop may stop to ask about. Save it as PNG, JPG or TIF.', {
    image: shownSource(edit.source),
  });
  throw failure('image-format', message, placeOf(edit));
}

export async function imageFile(edit: ImageEdit, context: EditContext): Promise<ImageFile> {
  const { files, lessons } = context;
  const path = imageFileOf(edit);
  const named = formatNamed(extensionOf(path)) ?? extensionOf(path);
  let facts = lessons.images.get(path);
  if (!facts) {
    const { orientation, type = named } = await headerOf(await files.parts(path));
    facts = { turned: orientation > 1, extension: type };
    lessons.images.set(path, facts);
  }
  if (facts.extension === named) return { token: await files.tokenFor(path), turned: facts.turned };
  // Photoshop goes by the extension, and pictures saved from the web often have the wrong one.
  const renamed = await context.scratchPath(facts.extension);
  await writing(renamed, async () => files.write(renamed, await files.read(path)));
  return { token: await files.tokenFor(renamed), turned: facts.turned };
}

/** A new PSD file for Photoshop to save to and then read. */
export async function scratchPsd(context: EditContext): Promise<Descriptor> {
  return context.files.tokenOf(await context.files.create(await context.scratchPath('psd')));
}

/** The transform is in the contents' own measure, which is lost with their file. `layers` are not yet prepared. */
export function refuseMissingLink(edit: Edit, layers: Layers): void {
  if (edit.kind !== 'image' || !edit.target.keepsTransform || !layers.has(edit.layerId)) return;
  if (!layers.infoOf(edit.layerId).smartObject?.linkMissing) return;
  throw failure(
    'link-missing',
    msg('The file that this smart object is linked to is missing. Relink or embed it in the template.'),
    placeOf(edit),
  );
}
