/** Tells this run's files from those of another run in the same folder. */
export const uniqueMark = (): string => Math.random().toString(36).slice(2, 10);

/** The name that a file has until it is whole. */
export function stagingPath(path: string, extension?: string): string {
  return `${path}.${uniqueMark()}.tmp${extension ? `.${extension}` : ''}`;
}

/** The name that a staged file was meant to get, which is the one that a user knows. */
export const finalPathOf = (path: string): string => path.replace(/\.[a-z0-9]+\.tmp(\.[a-z]+)?$/, '');
