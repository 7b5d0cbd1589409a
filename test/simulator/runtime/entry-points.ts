import { objectOf, only } from '../descriptors/values';
import { Violation } from '../refusal';
import type { Session } from '../session';

type Hook = (...values: unknown[]) => unknown;
type Hooks = Partial<Record<string, Hook>>;

interface Setup {
  plugin?: Hooks;
  panels?: Record<string, Hooks>;
  commands?: Record<string, Hook | Hooks>;
}

const PANEL_KEYS = ['create', 'show', 'hide', 'destroy', 'invokeMenu', 'menuItems'];

/** What the plugin gave to `entrypoints.setup`. */
export class EntryPoints {
  private given?: Setup;
  private readonly shown = new Set<string>();

  constructor(private readonly session: Session) {}

  setup(sent: unknown): void {
    if (this.given) throw new Violation('It can be called only once');
    const setup: Setup = only(sent, ['plugin', 'panels', 'commands'], 'the setup');
    const { plugin, panels = {}, commands = {} } = setup;
    if (plugin && !only(plugin, ['create', 'destroy'], 'plugin').create) throw new Violation('plugin needs create');
    for (const [id, panel] of Object.entries(panels)) {
      this.demandId('panel', id);
      const { create, show } = only(panel, PANEL_KEYS, id);
      if (!create && !show) throw new Violation(`The panel ${id} needs create or show`);
    }
    for (const [id, command] of Object.entries(commands)) {
      this.demandId('command', id);
      if (typeof command !== 'function' && !objectOf(command).run) throw new Violation(`The command ${id} needs run`);
    }
    this.given = setup;
    plugin?.create?.();
  }

  async runCommand(id: string): Promise<unknown> {
    const command = this.given?.commands?.[id];
    if (!command) throw new Error(`The plugin has set up no command ${id}`);
    return typeof command === 'function' ? command() : command.run?.();
  }

  /** Its hooks get `root`, and only the first time. */
  async createPanel(id: string, root: unknown): Promise<void> {
    const panel = this.panel(id);
    if (this.shown.has(id)) return;
    this.shown.add(id);
    await panel.create?.(root);
    await panel.show?.(root);
  }

  private panel(id: string): Hooks {
    const panel = this.given?.panels?.[id];
    if (!panel) throw new Error(`The plugin has set up no panel ${id}`);
    return panel;
  }

  private demandId(type: string, id: string): void {
    const { manifest } = this.session.options;
    if (manifest && !manifest.entrypoints?.some((entry) => entry.type === type && entry.id === id)) {
      throw new Violation(`The manifest has no ${type} with the id ${id}`);
    }
  }
}
