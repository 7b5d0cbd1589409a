import type { Engine, OpenTemplate } from '../engine';

export type TemplateFacts = Pick<OpenTemplate, 'name' | 'path' | 'outline'>;

/** Bounds memory. Templates beyond this are closed after planning, and opened a second time for their rows. */
const MOST_HELD_OPEN = 32;

/** Opens each template once, for planning, and holds it until its rows are done. */
export class TemplatePool {
  private readonly facts = new Map<string | undefined, TemplateFacts>();
  private readonly held = new Map<string | undefined, OpenTemplate>();

  constructor(private readonly engine: Engine) {}

  async describe(path: string | undefined): Promise<TemplateFacts> {
    const known = this.facts.get(path);
    if (known) return known;
    const template = await this.open(path);
    const facts = { name: template.name, path: template.path, outline: template.outline };
    this.facts.set(path, facts);
    if (this.held.size > MOST_HELD_OPEN) await this.close(path);
    return facts;
  }

  async open(path: string | undefined): Promise<OpenTemplate> {
    const template = this.held.get(path) ?? (await this.engine.open(path));
    this.held.set(path, template);
    return template;
  }

  async close(path: string | undefined): Promise<void> {
    const template = this.held.get(path);
    this.held.delete(path);
    await template?.close();
  }

  async closeAll(): Promise<void> {
    for (const path of [...this.held.keys()]) await this.close(path);
  }
}
