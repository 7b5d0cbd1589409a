import type { OpenTemplate } from '../../core/engine';
import type { Problem } from '../../core/problem';
import type { Task } from '../../core/task';
import type { Growth } from './growth';
import type { RowThread } from './thread';

/** One is drawn while the other is decoded or encoded. */
export const ROWS_A_THREAD = 2;

export interface PoolOptions {
  /** How many rows the main thread takes at once while it is alone. */
  rowsAlone: number;
  /** With the main one. */
  mostThreads: number;
  growth: Growth;
  start(onReady: () => void): RowThread;
}

interface Lane {
  /** Absent for the main thread. */
  thread?: RowThread;
  rows: number;
}

/** Shares a template's rows between the main thread and as many others as pay. No row waits for a thread to start. */
export class RowPool {
  private readonly lanes: Lane[] = [{ rows: 0 }];
  private readonly waiting: (() => void)[] = [];
  private rowsLeft?: number;

  constructor(
    private readonly template: Pick<OpenTemplate, 'render'>,
    private readonly options: PoolOptions,
  ) {}

  expect(rows: number): void {
    this.rowsLeft = rows;
  }

  async render(task: Task): Promise<Problem[]> {
    let lane = this.freeLane();
    for (; !lane; lane = this.freeLane()) await new Promise<void>((resume) => this.waiting.push(resume));
    lane.rows++;
    try {
      return (await lane.thread?.render(task)) ?? (await this.template.render(task));
    } finally {
      lane.rows--;
      if (this.rowsLeft) this.rowsLeft--;
      this.grow();
      this.wake();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.lanes.splice(1).flatMap(({ thread }) => thread?.close() ?? []));
  }

  private wake(): void {
    for (const resume of this.waiting.splice(0)) resume();
  }

  /** Of equals the last, since the main thread also runs the batch. */
  private freeLane(): Lane | undefined {
    const ready = this.lanes.filter(({ thread }) => !thread || thread.state === 'ready');
    const { rowsAlone } = this.options;
    const emptiest = ready.reduce((best, lane) => (lane.rows <= best.rows ? lane : best));
    return emptiest.rows < Math.max(ROWS_A_THREAD, Math.ceil(rowsAlone / ready.length)) ? emptiest : undefined;
  }

  /** Not while a thread is starting, nor after one has failed. */
  private grow(): void {
    const { lanes, options } = this;
    const wanted = Math.min(options.growth(lanes.length, this.rowsLeft), options.mostThreads - lanes.length);
    if (lanes.some(({ thread }) => thread && thread.state !== 'ready')) return;
    for (let added = 0; added < wanted; added++) lanes.push({ thread: options.start(() => this.wake()), rows: 0 });
  }
}
