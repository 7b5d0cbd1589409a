import { remembered } from '../collections';
import { placeOf, type Edit, type ImageEdit } from '../edit';
import { writing } from '../file-problems';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import { isUrl, join } from '../paths';
import { Failure, failure, problemFrom, reasonOf } from '../problem';
import { uniqueMark } from '../staging';
import type { Task } from '../task';
import { imageTypeOf } from './image-type';

const isRemote = (edit: Edit): edit is ImageEdit => edit.kind === 'image' && isUrl(edit.source);

async function fetchImage(host: Host, url: string): Promise<{ bytes: Uint8Array; extension: string }> {
  const bytes = await host.download(url).catch((thrown: unknown) => {
    const values = { url, reason: reasonOf(thrown) };
    throw failure(
      'download-failed',
      msg('“{url}” could not be downloaded ({reason}). Check the address and the connection.', values),
    );
  });
  const extension = imageTypeOf(bytes);
  if (extension) return { bytes, extension };
  throw failure(
    'download-not-image',
    msg('“{url}” is not an image. Use the address of the picture itself, not of a page that shows it.', { url }),
  );
}

/** Fetches each URL once, and removes its file after the last task that needs it. */
export class Downloads {
  private readonly uses = new Map<string, number>();
  private readonly files = new Map<string, Promise<string | undefined>>();

  /** With `keep` off the images are fetched and looked at, but never written. */
  constructor(
    private readonly host: Host,
    tasks: Task[],
    private readonly keep = true,
  ) {
    for (const { source } of tasks.flatMap(({ edits }) => edits.filter(isRemote))) {
      this.uses.set(source, (this.uses.get(source) ?? 0) + 1);
    }
  }

  /** Runs `work` on the task with its downloads in place. */
  async during<Result>(task: Task, work: (task: Task) => Promise<Result>): Promise<Result> {
    try {
      const edits = await Promise.all(task.edits.map(async (edit) => (isRemote(edit) ? this.fetched(edit) : edit)));
      return await work({ ...task, edits });
    } finally {
      for (const { source } of task.edits.filter(isRemote)) {
        const left = (this.uses.get(source) ?? 1) - 1;
        this.uses.set(source, left);
        if (left <= 0) await this.discard(source);
      }
    }
  }

  async discardAll(): Promise<void> {
    for (const url of [...this.files.keys()]) await this.discard(url);
  }

  private async fetched(edit: ImageEdit): Promise<ImageEdit> {
    try {
      return { ...edit, download: await remembered(this.files, edit.source, () => this.save(edit.source)) };
    } catch (thrown) {
      throw new Failure(problemFrom(thrown, placeOf(edit)));
    }
  }

  private async save(url: string): Promise<string | undefined> {
    const { bytes, extension } = await fetchImage(this.host, url);
    if (!this.keep) return undefined;
    const path = join(await this.host.temporaryFolder(), `rowpress-${uniqueMark()}.${extension}`);
    await writing(path, () => this.host.files.write(path, bytes)).catch(async (thrown: unknown) => {
      await this.host.files.remove(path);
      throw thrown;
    });
    return path;
  }

  private async discard(url: string): Promise<void> {
    // A failed download has been reported by the rows that needed it.
    const path = await this.files.get(url)?.catch(() => undefined);
    this.files.delete(url);
    if (path) await this.host.files.remove(path);
  }
}
