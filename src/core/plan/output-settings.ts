import { msg } from '../i18n/message';
import type { Job } from '../job/job';
import { layersOf } from '../job/rules';
import type { ColourMode } from '../outline';
import { failure, notice, type Problem } from '../problem';
import type { Format, Output, Profile } from '../task';
import { SRGB } from './profiles';

export type OutputSettings = Omit<Output, 'path'>;

/** The colour modes that each format can hold. */
const HOLDS: Record<Format, ColourMode[] | 'all'> = {
  bmp: ['rgb', 'gray'],
  png: ['rgb', 'gray'],
  jpg: ['rgb', 'gray', 'cmyk'],
  tif: ['rgb', 'gray', 'cmyk', 'lab'],
  psd: 'all',
};

export function canHold(format: Format, mode: ColourMode): boolean {
  const modes = HOLDS[format];
  return modes === 'all' || modes.includes(mode);
}

export function refuseUnfitProfile({ formats }: Job, profile: Profile): void {
  const format = formats.find((each) => !canHold(each, profile.mode))?.toUpperCase();
  if (!format) return;
  const message = msg(
    '{format} cannot hold the CMYK profile “{name}”; save as JPG, TIF or PSD, or choose an RGB profile.',
    {
      format,
      name: profile.name,
    },
  );
  throw failure('profile-format', message);
}

/** How a template of one colour mode is saved in each of the job's formats. */
export function outputSettings(
  job: Job,
  mode: ColourMode,
  profile?: Profile,
): { settings: OutputSettings[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const settings = job.formats.map((format): OutputSettings => {
    if (profile || canHold(format, mode))
      return { format, layers: layersOf(job, format).value, quality: job.quality, profile };
    const values = { format: format.toUpperCase(), mode: mode.toUpperCase() };
    problems.push(
      notice(
        'converted-to-srgb',
        msg('The template is in {mode} mode, so {format} files are converted to sRGB.', values),
      ),
    );
    return {
      format,
      layers: layersOf({ ...job, profile: SRGB.name }, format).value,
      quality: job.quality,
      profile: SRGB,
    };
  });
  return { settings, problems };
}
