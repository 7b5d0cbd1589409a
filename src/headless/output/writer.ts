import { remembered } from '../../core/basics/collections';
import { readFailure, writing } from '../../core/files/problems';
import type { Files } from '../../core/host';
import type { Problem } from '../../core/problem';
import type { Output } from '../../core/task';
import type { Document } from '../document';
import type { Painter } from '../draw/painter';
import type { Painting } from '../draw/patched';
import type { Room } from '../kernels/memory';
import { encode } from './encode';
import type { Film } from './finished';
import type { Splicer } from './jpeg-splice';
import { Sharing } from './sharing';

/** Writes a row's files, all from one drawing of it and of each of its frames. */
export class OutputWriter {
  private readonly profiles = new Map<string, Promise<Uint8Array>>();
  private readonly sharing: Sharing;

  constructor(
    private readonly files: Files,
    splicer?: Splicer,
  ) {
    this.sharing = new Sharing(splicer);
  }

  write(outputs: Output[], painter: Painter, document: Document, film?: Film<Document>): Promise<Problem[]> {
    return this.sharing.pool.lend((room) => this.writeIn(room, outputs, painter, document, film));
  }

  private async writeIn(
    room: Room,
    outputs: Output[],
    painter: Painter,
    document: Document,
    film?: Film<Document>,
  ): Promise<Problem[]> {
    const pictures = painter.paintings(film?.frames.map(({ picture }) => picture) ?? []);
    const moving = film && { ...film, frames: film.frames.map(({ delay }, at) => ({ picture: pictures[at], delay })) };
    let still: Painting | undefined;
    const problems: Problem[] = [];
    for (const output of outputs) {
      const drawing = output.animated && moving ? moving : (still ??= painter.painting(document, room));
      const profile = output.profile?.path === undefined ? undefined : await this.profileAt(output.profile.path);
      const encoded = await encode(document, drawing, output, profile, this.sharing, room);
      await writing(output.path, () => this.files.write(output.path, encoded.bytes));
      problems.push(...encoded.problems);
    }
    return problems;
  }

  private profileAt(path: string): Promise<Uint8Array> {
    return remembered(this.profiles, path, () =>
      this.files.read(path).catch((thrown: unknown) => {
        throw readFailure('profile', path, thrown);
      }),
    );
  }
}
