import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Memo } from '../../core/basics/memo';
import { msg } from '../../core/i18n/message';
import { failure, type Failure, type Place } from '../../core/problem';
import type { Mode } from './space';

const MODES: Record<string, Mode | undefined> = { 'RGB ': 'rgb', GRAY: 'gray', CMYK: 'cmyk' };

const builtIn = new Memo<Mode, Uint8Array>();

/** What untagged values of a mode are taken to be in. The build puts a copy of `icc` beside the bundles. */
export const builtInProfile = (mode: Mode): Uint8Array =>
  builtIn.get(mode, () => readFileSync(join(__dirname, 'icc', `${mode}.icc`)));

/** The mode that a profile's header names. */
function modeOfProfile(profile: Uint8Array): Mode | undefined {
  return MODES[String.fromCharCode(...profile.subarray(16, 20))];
}

/** The mode that an abstract or device link profile works in, if it ends in the mode that it starts from. */
export function linkModeOf(profile: Uint8Array): Mode | 'lab' | undefined {
  const [kind, from, to] = [12, 16, 20].map((at) => String.fromCharCode(...profile.subarray(at, at + 4)));
  return kind === 'abst' && from === 'Lab ' ? 'lab' : kind === 'link' && from === to ? MODES[from] : undefined;
}

/** A profile for another mode says nothing about these values, and Photoshop passes it over too. */
export function profileFor(mode: Mode, profile: Uint8Array | undefined): Uint8Array | undefined {
  return profile && modeOfProfile(profile) === mode ? profile : undefined;
}

export function unusableProfile(place?: Place): Failure {
  const message = msg('A colour profile is damaged or cannot be converted to. Choose or embed another profile.');
  return failure('profile-unusable', message, place);
}
