import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeProfile } from '../../../src/core/plan/profile-file';
import { SRGB } from '../../../src/core/plan/profiles';
import { createColourSpace } from '../../../src/headless/colour/create-space';
import { builtInProfile } from '../../../src/headless/colour/profiles';
import type { ColourSpace, Encoding, Mode } from '../../../src/headless/colour/space';
import { Memo } from '../../../src/core/basics/memo';
import { Refusal } from '../refusal';

export interface NamedSpace {
  space: ColourSpace;
  profileName?: string;
}

const WORKING: Record<Mode, string> = { rgb: SRGB.name, cmyk: 'Working CMYK', gray: 'Working Gray' };

/** The colour profiles that Photoshop knows by name. */
export class Profiles {
  private readonly spaces = new Memo<string, Promise<ColourSpace>>();

  constructor(private readonly folders: string[]) {}

  installed(): { name: string; mode: Mode; profile?: Uint8Array }[] {
    const files = this.folders
      .filter((folder) => existsSync(folder))
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name))));
    const found = files
      .filter((file) => /\.ic[cm]$/i.test(file))
      .flatMap((file) => {
        const profile = readFileSync(file);
        const described = describeProfile(profile, file);
        return described ? [{ ...described, profile }] : [];
      });
    return [SRGB, ...found];
  }

  spaceOf({ mode, profile }: Encoding): Promise<ColourSpace> {
    const digest = profile && createHash('sha1').update(profile).digest('hex');
    return this.spaces.get(`${mode} ${digest}`, () => createColourSpace(mode, profile));
  }

  async working(mode: Mode): Promise<NamedSpace> {
    const profile = builtInProfile(mode);
    return { space: await this.spaceOf({ mode, profile }), profileName: WORKING[mode] };
  }

  async named(name: string): Promise<NamedSpace> {
    const found = this.installed().find((profile) => profile.name === name);
    if (!found) throw new Refusal(`Could not complete the command because the profile “${name}” is not installed.`);
    return found.profile ? { space: await this.spaceOf(found), profileName: name } : this.working(found.mode);
  }
}
