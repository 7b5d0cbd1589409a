import { availableParallelism, totalmem } from 'node:os';
import { performance } from 'node:perf_hooks';

/** How a batch has been going lately. Times are in milliseconds, and memory in bytes. */
export interface Load {
  /** How long it will go on at this pace. */
  left: number;
  /** What opening the template took, as it would in a new thread. */
  opening: number;
  /** That make rows, with the main one. */
  threads: number;
  /** The share of the time in which the main thread ran JavaScript. */
  busy: number;
  /** How much of that there is for each row on one thread. */
  aRow: number;
  coresUsed: number;
  cores: number;
  memory: number;
  machineMemory: number;
  /** The user has said how many rows to make at once, and so that speed comes before memory. */
  isAsked: boolean;
}

/** What a thread takes to load the engine and warm up. */
const WARMING = 1000;
/** Rows with more JavaScript than this may take half of the machine's memory. */
const HEAVY_ROW = 120;
const LIGHT_ROWS_MEMORY = 450 * 2 ** 20;
/** A further thread shares the libraries, so it needs less than those before it. */
const THREAD_SHARE = 0.75;

/** How many more threads would pay. */
export function threadsToAdd(load: Load): number {
  const { left, opening, threads, busy, aRow, coresUsed, cores, memory, machineMemory } = load;
  // With less than a core each, the threads are waiting for other programs.
  if (left < WARMING + 2 * opening || busy < 0.85 || coresUsed < 0.8 * threads) return 0;
  const speedFirst = load.isAsked || aRow > HEAVY_ROW;
  const mostMemory = Math.min(machineMemory / 2, speedFirst ? Infinity : LIGHT_ROWS_MEMORY);
  const byMemory = Math.floor((mostMemory - memory) / ((THREAD_SHARE * memory) / threads));
  // For light rows, part of a core is not worth a thread's memory.
  const byCores = Math.floor((cores - coresUsed) / (coresUsed / threads) + (speedFirst ? 0.7 : 0.25));
  return Math.max(0, Math.min(cores - threads, byMemory, byCores));
}

const WINDOW = 1000;

const reading = (): { time: number; active: number; cpu: number } => {
  const { user, system } = process.cpuUsage();
  return { time: performance.now(), active: performance.eventLoopUtilization().active, cpu: (user + system) / 1000 };
};

/** Is told of each finished row and of the rows left, where those are known, and answers how many threads to add to those there are. */
export type Growth = (threads: number, rowsLeft?: number) => number;

/** Watches this process. The parameters are as in `Load`. */
export function measuredGrowth(opening: number, isAsked: boolean): Growth {
  let first: number | undefined;
  let [last, rows] = [reading(), 0];
  return (threads, rowsLeft) => {
    if (first === undefined) first = (last = reading()).time;
    else rows++;
    if (performance.now() - last.time < WINDOW) return 0;
    const now = reading();
    const [time, active, cpu] = (['time', 'active', 'cpu'] as const).map((key) => now[key] - last[key]);
    // On a crowded machine the event loop counts as active while it waits for a core.
    const aRow = Math.min(active * threads, cpu) / rows;
    const load = {
      // A queue's worker is not told. What has gone on for a while will probably go on for a while longer.
      left: rowsLeft === undefined ? (now.time - first) / 2 : (rowsLeft * time) / rows,
      opening,
      threads,
      busy: active / time,
      aRow,
      coresUsed: cpu / time,
      cores: availableParallelism(),
      memory: process.memoryUsage.rss(),
      isAsked,
      machineMemory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    };
    [last, rows] = [now, 0];
    return threadsToAdd(load);
  };
}
