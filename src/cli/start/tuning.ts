import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** Settings for the whole process, which the command may choose and the API may not. They must come before any work. */
export function tuneProcess(): void {
  // sharp and zlib work on this pool, which otherwise has four threads on any machine.
  process.env.UV_THREADPOOL_SIZE ??= String(Math.max(4, availableParallelism()));
  // The canvas library would read every installed font as it loads, and we give it outlines only.
  process.env.DISABLE_SYSTEM_FONTS_LOAD ??= '1';
  // Once glibc has freed a block this large, it keeps freed pixels for the next row, and fresh pages are slow to get.
  Buffer.allocUnsafeSlow(30 << 20);
  // Flags differ between versions of V8, and these are measured on Node 20's.
  if (!process.versions.v8.startsWith('11.3.')) return;
  // Once a flag is set, Node has to compile each of its own modules that is not loaded yet.
  for (const name of ['child_process', 'crypto', 'fs/promises', 'net', 'stream', 'worker_threads'])
    process.getBuiltinModule(name);
  // Pixels count towards the heap's limit, so a tight one brings a full collection every other row.
  setFlagsFromString('--heap-growing-percent=300');
  // Optimising all the code that is merely warm takes more time than a short batch gets back.
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--wasm-tiering-budget=30000000');
}
