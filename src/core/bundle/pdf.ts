import { groupBy } from '../basics/collections';
import { rectOf } from '../geometry';
import type { Job } from '../job/job';
import type { Page } from '../task';
import { PdfWriter, type PdfPage } from './pdf-writer';
import { behind, sheetLayout, trimOf, type SheetLayout } from './sheet-layout';
import type { Sink } from '../files/sink';

/** Gives the bytes of a JPEG or TIFF. */
type Read = () => Promise<Uint8Array>;

/** One thing to print: a card, a badge, a poster. */
export interface PrintItem {
  page: Page;
  /** On print sheets. */
  copies: number;
  /** The front, and the back if it has one. */
  sides: Read[];
}

async function addPages(pdf: PdfWriter, { page, sides }: Omit<PrintItem, 'copies'>): Promise<void> {
  for (const read of sides) {
    const pictures = [{ image: await pdf.image(read), cell: rectOf(page) }];
    await pdf.page({ width: page.width, height: page.height, pictures, trim: trimOf(page) });
  }
}

/** `placed` holds the images of each item's sides. */
function sheetSides(placed: number[][], { paper, cells, marks }: SheetLayout, flip: Job['flip']): PdfPage[] {
  const front = { ...paper, lines: marks, pictures: placed.map(([image], at) => ({ image, cell: cells[at] })) };
  if (placed[0].length === 1) return [front];
  // The grid is centred, so its marks are their own mirror image.
  return [front, { ...front, pictures: placed.map(([, image], at) => ({ image, ...behind(cells[at], paper, flip) })) }];
}

async function addSheets(pdf: PdfWriter, items: PrintItem[], layout: SheetLayout, flip: Job['flip']): Promise<void> {
  const placed: number[][] = [];
  const print = async (): Promise<void> => {
    for (const side of sheetSides(placed.splice(0), layout, flip)) await pdf.page(side);
  };
  for (const { sides, copies } of items) {
    const images: number[] = [];
    for (const read of sides) images.push(await pdf.image(read));
    for (let copy = 0; copy < copies; copy++) if (placed.push(images) === layout.cells.length) await print();
  }
  if (placed.length) await print();
}

/** A page for each side of each item; or with `paper` many to a sheet, each size on sheets of its own. */
export async function writePdf(sink: Sink, items: PrintItem[], job: Job): Promise<void> {
  const { paper, flip, back } = job;
  const pdf = await PdfWriter.begin(sink);
  if (paper === undefined) for (const item of items) await addPages(pdf, item);
  else {
    for (const same of groupBy(items, ({ page }) => `${page.width.toFixed(3)} ${page.height.toFixed(3)}`).values())
      await addSheets(pdf, same, sheetLayout(same[0].page, { ...job, paper }), flip);
  }
  await pdf.end({ flip: back !== undefined && paper !== undefined ? flip : undefined });
}

export async function writeOnePage(sink: Sink, page: Page, picture: Uint8Array): Promise<void> {
  const pdf = await PdfWriter.begin(sink);
  await addPages(pdf, { page, sides: [() => Promise.resolve(picture)] });
  await pdf.end();
}
