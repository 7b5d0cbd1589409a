import { existsSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { colourOf } from '../descriptors/colours';
import { copyOf, listOf, objectOf, only, textOf, type Descriptor } from '../descriptors/values';
import { Violation } from '../refusal';
import { domApp } from './dom';
import type { EntryPoints } from './entry-points';
import { fsModule } from './fs-module';
import { imagingModule } from './imaging';
import type { Modal } from './modal';
import type { Runtime } from './runtime';
import { strict } from './strict';

type Listener = (name: string, descriptor: Descriptor) => void;
/** The names of the events that each listener wants. */
export type Listeners = Map<Listener, string[]>;

const RGB_MODEL = 15;

function photoshopModule(runtime: Runtime, listeners: Listeners) {
  const { session, modal, player } = runtime;
  const { records } = session;
  const action = {
    batchPlay: (commands: unknown, options?: unknown) => player.batchPlay(commands, options),
    addNotificationListener: async (events: string[], listener: Listener) => {
      const names = listOf(events).map(textOf);
      if (names.includes('all')) throw new Violation('Listening to all events needs developer mode');
      listeners.set(listener, [...(listeners.get(listener) ?? []), ...names]);
    },
    removeNotificationListener: async (events: string[], listener: Listener) => {
      listeners.set(listener, listeners.get(listener)?.filter((name) => !events.includes(name)) ?? []);
    },
    recordAction: async (options: unknown, info: unknown) => {
      const { name, methodName } = only(options, ['name', 'methodName'], 'the options');
      records.actionSteps.push({ name: textOf(name), methodName: textOf(methodName), info: copyOf(objectOf(info)) });
    },
  };
  const core = {
    executeAsModal: ((run, options) => modal.execute(run, options)) as Modal['execute'],
    /** By the active document's profile, which stands for the working one. */
    convertColor: (colour: unknown, model: unknown) => {
      if (model !== RGB_MODEL || !session.active) throw new Violation('Only a conversion to RGB is simulated');
      const [red, grain, blue] = session.active.state.space.rgbOf(colourOf(colour));
      return { _obj: 'RGBColor', red, grain, blue };
    },
    showAlert: async (options: { message: string }) => void records.alerts.push(textOf(objectOf(options).message)),
  };
  const photoshop = {
    app: domApp(runtime),
    action: strict('action', action, session),
    core: strict('core', core, session),
    imaging: imagingModule(session, player),
  };
  return strict('photoshop', photoshop, session);
}

function uxpModule({ session, storage }: Runtime, entryPoints: EntryPoints) {
  const { options, disk, records } = session;
  const shell = {
    /** Resolves with what went wrong, or with an empty string. */
    openPath: async (nativePath: string, developerText?: string): Promise<string> => {
      textOf(developerText ?? '');
      const path = disk.realPath(textOf(nativePath));
      if (!existsSync(path)) return 'The path does not exist.';
      const extension = statSync(path).isDirectory() ? '' : extname(path);
      session.demand(`opening “${extension}” files`, ({ launchProcess }) =>
        launchProcess?.extensions?.some((allowed) => [allowed, `.${allowed}`].includes(extension)),
      );
      records.openedPaths.push(nativePath);
      return '';
    },
  };
  const uxp = {
    storage: storage.module(),
    entrypoints: strict('entrypoints', { setup: (sent: unknown) => entryPoints.setup(sent) }, session),
    shell: strict('shell', shell, session),
    host: strict('host', { name: 'Photoshop', version: '26.0.0', uiLocale: options.locale ?? 'en_US' }, session),
    versions: strict('versions', { uxp: 'uxp-8.0.1', plugin: options.manifest?.version ?? '0.0.0' }, session),
  };
  return strict('uxp', uxp, session);
}

/** What `require` gives. */
export function createModules(runtime: Runtime, entryPoints: EntryPoints, listeners: Listeners) {
  const { session, storage } = runtime;
  const { platform, home } = session.disk;
  const os = {
    platform: () => (platform === 'win32' && session.unsure.platformIsWin10 ? 'win10' : platform),
    homedir: () => home,
  };
  return {
    photoshop: photoshopModule(runtime, listeners),
    uxp: uxpModule(runtime, entryPoints),
    fs: fsModule(session, storage),
    os: strict('os', os, session),
  };
}
