// Paths of Windows and of macOS or Linux alike. Either slash is read; forward slashes are written.

const ROOT = /^([a-z]:\/|\/\/[^/]+\/[^/]+(?:\/|$)|\/)/i;
/** A backslash, a doubled or last slash, or a step that begins with a dot. Most paths have none. */
const UNTIDY = /\\|\/[/.]|\/$|^\./;

const forward = (path: string): string => path.replace(/\\/g, '/');

export const isUrl = (text: string): boolean => /^https?:\/\//i.test(text);
export const isDataUri = (text: string): boolean => /^data:[\w+/.;=\- ]*,/i.test(text);
export const isAbsolute = (path: string): boolean => ROOT.test(forward(path));
export const hasDrive = (path: string): boolean => /^[a-z]:[\\/]/i.test(path);

/** With forward slashes, and without `.`, `..` or doubled slashes. */
export function normalise(path: string): string {
  if (!UNTIDY.test(path)) return path;
  const root = ROOT.exec(forward(path))?.[0] ?? '';
  const parts: string[] = [];
  for (const part of forward(path).slice(root.length).split('/')) {
    if (part === '..' && parts.length && parts[parts.length - 1] !== '..') parts.pop();
    else if (part && part !== '.' && !(part === '..' && root)) parts.push(part);
  }
  return root + parts.join('/');
}

export function join(folder: string, ...names: string[]): string {
  return normalise([folder.replace(/[\\/]$/, ''), ...names].join('/'));
}

export const resolve = (folder: string, path: string): string =>
  isAbsolute(path) ? normalise(path) : join(folder, path);

export function folderOf(path: string): string {
  const end = path.lastIndexOf('/');
  // A root keeps its slash.
  return end > 'c:'.length && !UNTIDY.test(path) ? path.slice(0, end) : join(path, '..');
}

export const nameOf = (path: string): string => forward(path).replace(/\/+$/, '').split('/').pop() ?? '';

/** In lower case, without the dot. */
export const extensionOf = (path: string): string => /.\.([a-z0-9]+)$/i.exec(nameOf(path))?.[1].toLowerCase() ?? '';

/** The name without folder or extension. */
export const stemOf = (path: string): string => nameOf(path).replace(/(.)\.[a-z0-9]+$/i, '$1');

/** `path` as seen from `folder`, or in full where they share nothing but the root. */
export function relative(folder: string, path: string): string {
  const [from, to] = [folder, path].map((each) => normalise(each).replace(/\/$/, '').split('/'));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  if (shared < (normalise(path).startsWith('//') ? 4 : 2)) return normalise(path);
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}

export function withoutPercentEscapes(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A path as people type or paste it: in the quotes of Windows' “Copy as path”, with `~`, or as a file URL. */
export function typedPath(text: string, home: string): string {
  const path = text.trim().replace(/^"(.*)"$/, '$1');
  if (/^~[\\/]/.test(path)) return join(home, path.slice(2));
  if (/^file:\//i.test(path)) return withoutPercentEscapes(path.replace(/^file:(\/\/(?=\/))?(\/(?=[a-z]:))?/i, ''));
  return path;
}

/** A path or URL for a message. Of a `data:` URI, which may be megabytes long, only the start. */
export function shownSource(source: string): string {
  return isDataUri(source) ? `${source.slice(0, 40)}…` : source;
}

/** The last part of a path, or of a URL's path. */
export function sourceNameOf(source: string): string {
  if (isDataUri(source)) return 'picture';
  return isUrl(source) ? withoutPercentEscapes(nameOf(source.replace(/[?#].*$/, ''))) : nameOf(source);
}

/** A path as one word of a command that the user will paste into a shell: POSIX, or for a drive's path PowerShell. */
export function shellWord(path: string): string {
  return /^[\w./:-]+$/.test(path) ? path : `'${path.replace(/'/g, hasDrive(path) ? "''" : "'\\''")}'`;
}
