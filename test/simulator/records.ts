import type { Descriptor } from './descriptors/values';

/** What tests can look at afterwards. Paths are native ones. */
export class Records {
  readonly violations: string[] = [];
  readonly dialogs: string[] = [];
  readonly alerts: string[] = [];
  readonly clipboard: string[] = [];
  readonly openedPaths: string[] = [];
  readonly actionSteps: { name: string; methodName: string; info: unknown }[] = [];
  /** The document's mode and depth at each save. The files themselves are always 8-bit RGB, CMYK or gray. */
  readonly saves: { path: string; format: string; mode: string; depth: number; options: Descriptor }[] = [];
  readonly counts = {
    batchPlay: 0,
    commands: 0,
    modalScopes: 0,
    undisposedImages: 0,
    opens: {} as Record<string, number>,
  };
}
