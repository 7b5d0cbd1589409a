export interface FolderEntry {
  name: string;
  kind: 'file' | 'folder';
}

/** A file that is read a stretch at a time. Nothing stays open between reads. */
export interface FileParts {
  size: number;
  /** Fewer bytes than were asked for where the file ends. They may be put in `spare`, which has room for them. */
  read(start: number, length: number, spare?: Uint8Array): Promise<Uint8Array>;
}

/** Times are milliseconds since 1970. */
export interface FileStat {
  size: number;
  /** A rename keeps it. */
  modified: number;
  /** When anything about the file last changed, where the host can tell. Programs cannot set this one back. */
  changed?: number;
}

/** Paths are full paths. Failures are thrown as the platform reports them; the core words them for users. */
export interface Files {
  read(path: string): Promise<Uint8Array>;
  parts(path: string): Promise<FileParts>;
  /** Makes or replaces a file in a folder that exists. Text is written as UTF-8. */
  write(path: string, data: Uint8Array | string): Promise<void>;
  /** Adds to the end of a file that exists. */
  append(path: string, data: Uint8Array): Promise<void>;
  /** Undefined when nothing is there. */
  kindOf(path: string): Promise<FolderEntry['kind'] | undefined>;
  /** Undefined unless a plain file is there. */
  stat(path: string): Promise<FileStat | undefined>;
  list(folder: string): Promise<FolderEntry[]>;
  /** Makes missing parents too, and is content with a folder that exists. */
  makeFolder(path: string): Promise<void>;
  /** Within one folder, replacing a file that is there. */
  rename(from: string, to: string): Promise<void>;
  /** Removes a file, and is content when it is not there. */
  remove(path: string): Promise<void>;
  /** Removes a folder if it is empty, and is content otherwise. */
  removeFolder(path: string): Promise<void>;
  /** The path with links followed, or as given where it does not exist or the host cannot tell. */
  realPath(path: string): Promise<string>;
  /** The core's `crc32`, where the host has a faster one. */
  crc32?: (bytes: Uint8Array, before: number) => number;
}

/** The environment, passed in so that the core runs in Node, UXP and a browser alike. */
export interface Host {
  files: Files;
  /** The user's home folder, which `~` stands for in sheets and lists. */
  home: string;
  /** The body at an http(s) URL. Throws a `Failure`, or an error with a short reason such as `HTTP 404`. */
  download(url: string, signal?: AbortSignal): Promise<Uint8Array>;
  /** A folder that exists, for files that the caller removes again. */
  temporaryFolder(): Promise<string>;
  /** Where the system keeps ICC profiles. Some may not exist. */
  profileFolders(): Promise<string[]>;
  /** Where the user's own locale files go. It may not exist. */
  localesFolder(): Promise<string>;
  /** Where runs keep their journals. It may not exist. */
  journalFolder(): Promise<string>;
}
