import { readFailure } from '../core/file-problems';
import type { Files } from '../core/host';
import type { Document } from './document';
import { readDocument } from './read/document';

export async function openDocument(files: Files, path: string): Promise<Document> {
  const bytes = await files.read(path).catch((thrown: unknown) => {
    throw readFailure('template', path, thrown);
  });
  return readDocument(bytes, path);
}
