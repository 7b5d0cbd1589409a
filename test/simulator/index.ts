import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Context } from 'node:vm';
import { copyOf, type Descriptor } from './descriptors/values';
import { pictureOf } from './model/drawing';
import type { Options } from './options';
import type { Records } from './records';
import { EntryPoints } from './runtime/entry-points';
import { createGlobals, runScript } from './runtime/globals';
import { Modal } from './runtime/modal';
import { createModules, type Listeners } from './runtime/modules';
import { Player, Trigger, type Which } from './runtime/player';
import { Storage } from './runtime/storage';
import { Session } from './session';
import { snapshotOf } from './snapshot';
import { createUser } from './user';

export type { Descriptor, Options };
export { flipped, SWITCHES, UNSURE, type Switch, type Switches } from './unsure';

/** A strict stand-in for Photoshop and UXP, written from public evidence. It has never been compared with Photoshop. */
export function createSimulator(options: Options = {}) {
  const scratch = options.scratch ?? mkdtempSync(join(tmpdir(), 'rowpress-simulator-'));
  const session = new Session(options, scratch);
  const { disk, records } = session;
  const modal = new Modal(session);
  const player = new Player(session, modal);
  const storage = new Storage(session);
  const runtime = { session, modal, player, storage };
  const entryPoints = new EntryPoints(session);
  const listeners: Listeners = new Map();
  const modules = createModules(runtime, entryPoints, listeners);
  const globals = createGlobals(session, modules);
  let script: Context = globalThis;

  return {
    modules,
    globals,
    ...records,
    unsure: session.unsure,
    user: createUser(runtime, listeners),

    /** A real folder. On Windows it is drive C:, and the plugin sees nothing outside it. */
    scratch,
    /** A real folder in which Photoshop and the system keep colour profiles. */
    profileFolder: disk.profileFolders[0],
    nativePath: (realPath: string) => disk.nativePath(realPath),
    realPath: (nativePath: string) => disk.realPath(nativePath),

    /** Snapshots of the open documents, in the order of their tabs. */
    documents: () => session.documents.map((document) => snapshotOf(document, session)),
    activeId: () => session.active?.id,
    /** The document as it looks now. */
    picture: (id = session.active?.id) => pictureOf(session.documentWithId(id).state),

    /** Queues what the user chooses in the next pickers: native paths, or null to cancel. */
    answerPicker: (...answers: (string | null)[]) => void storage.answers.push(...answers),
    /** Presses Escape after the nth command from now, counting only those that `which` picks. */
    escapeAfter: (nth: number, which?: Which) => void player.escapes.push(new Trigger(nth, which)),
    failCommand: (nth: number, which?: Which, message = 'Could not complete the command because of a program error.') =>
      void player.failures.push({ trigger: new Trigger(nth, which), message }),
    /** The disk is full after this many more writes. Infinity empties it. */
    fillDisk: (afterWrites = 0) => void (disk.room = afterWrites),
    /** While it is busy, executeAsModal rejects with number 9. */
    setBusy: (busy: boolean) => void (modal.busy = busy),

    /** Runs the plugin's bundle with `globals` and any others, such as a DOM. Gives its global object. */
    load: (code: string, extraGlobals: object = {}) => (script = runScript(code, { ...globals, ...extraGlobals })),
    runCommand: (id: string) => entryPoints.runCommand(id),
    createPanel: (id: string, root: unknown) => entryPoints.createPanel(id, root),
    /** Plays a recorded Action step, which calls a global function inside a modal scope. */
    playAction: ({ name, methodName, info }: Records['actionSteps'][number]): Promise<unknown> =>
      modules.photoshop.core.executeAsModal((context) => script[methodName](context, copyOf(info)), {
        commandName: name,
      }),

    dispose: () => {
      if (!options.scratch) rmSync(scratch, { recursive: true, force: true });
    },
  };
}

export type Simulator = ReturnType<typeof createSimulator>;
