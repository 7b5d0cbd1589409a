import fs from 'node:fs';
import path from 'node:path';
import { PhotoshopRig, ROOT } from './rig';

export const BUILT = path.join(ROOT, 'dist/plugin');
export const bundle = () => fs.readFileSync(path.join(BUILT, 'index.js'), 'utf8');

/** A simulated Photoshop with the built plugin loaded, among only the globals that UXP is known to have. */
export class PluginRig extends PhotoshopRig {
  constructor(...options: ConstructorParameters<typeof PhotoshopRig>) {
    super(...options);
    this.simulator.load(bundle());
  }

  /** Chooses a menu command, and these files in its pickers. Gives the last alert. */
  async menu(command: string, ...picks: (string | null)[]) {
    this.simulator.answerPicker(...picks.map((name) => name && this.simulator.nativePath(this.real(name))));
    await this.simulator.runCommand(command);
    return this.simulator.alerts.at(-1);
  }
}
