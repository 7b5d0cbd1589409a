import type { Rect } from '../../core/geometry';
import type { Problem } from '../../core/problem';
import type { Task } from '../../core/task';
import type { Scan } from '../../headless/output/jpeg-splice';

/** What a thread is started with. `bytes` are the template as the batch read it, since the file may change meanwhile. */
export interface Opening {
  path: string;
  bytes: Uint8Array;
  fonts: string[];
}

export type Request = { id: number; task: Task } | 'close';

export type Reply = 'ready' | { id: number; problems: Problem[] } | { id: number; failed: Problem };

/** `parts` hold the pixels of `units`. The coded picture goes in `room` if it fits. */
export interface SpliceRequest {
  id: number;
  scan: Scan;
  units: Rect[];
  parts: { rect: Rect; planes: Uint8Array[] }[];
  room: Uint8Array;
  /** What `room` lies in, and as a rule the pixels. It is handed over, and handed back. */
  memory: ArrayBuffer;
}

export interface Spliced extends Pick<SpliceRequest, 'id' | 'memory'> {
  bytes: Uint8Array;
}

export type SpliceReply = 'ready' | Spliced;
