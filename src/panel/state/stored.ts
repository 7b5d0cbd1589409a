import * as v from 'valibot';
import type { Settings } from '../../core/desk';
import { msg } from '../../core/i18n/message';
import { jobFromStored } from '../../core/job/file';
import { DEFAULT_JOB, type Job } from '../../core/job/job';
import { saveJob } from '../../core/job/saved';
import { reasonOf, warning, type Problem } from '../../core/problem';

// A later release must still read version 1 of each. Loose objects keep what a later release has added.
const version = v.literal(1);
const VIEW = v.looseObject({ version, picture: v.boolean(), open: v.record(v.string(), v.boolean()) });
/** Each job has its own version, and is read only when it is used. */
const PRESETS = v.looseObject({ version, presets: v.array(v.looseObject({ name: v.string(), job: v.unknown() })) });
/** The latest first. `rows` is as the job's option. */
const CHOICES = v.looseObject({ version, sheets: v.array(v.looseObject({ file: v.string(), rows: v.string() })) });

export interface Stored {
  job: Job;
  view: v.InferOutput<typeof VIEW>;
  presets: v.InferOutput<typeof PRESETS>;
  choices: v.InferOutput<typeof CHOICES>;
}

interface Format<Value> {
  key: string;
  fresh: Value;
  read: (stored: unknown) => Value;
}

const FORMATS: { [Name in keyof Stored]: Format<Stored[Name]> } = {
  job: { key: 'current-job', fresh: DEFAULT_JOB, read: (stored) => jobFromStored(stored) },
  view: { key: 'panel-view', fresh: { version: 1, picture: true, open: {} }, read: (stored) => v.parse(VIEW, stored) },
  presets: { key: 'presets', fresh: { version: 1, presets: [] }, read: (stored) => v.parse(PRESETS, stored) },
  choices: { key: 'row-choices', fresh: { version: 1, sheets: [] }, read: (stored) => v.parse(CHOICES, stored) },
};

/** Copies text that cannot be read to a key that holds nothing else. */
async function keep(settings: Settings, key: string, text: string): Promise<string> {
  for (const letter of 'abcdefghijklmnopqrstuvwxyz') {
    const spare = `${key}-kept-${letter}`;
    const there = await settings.get(spare);
    if (there === undefined) await settings.set(spare, text);
    if (there === undefined || there === text) return spare;
  }
  throw new Error('no room for a copy');
}

/** What the panel keeps between starts. */
export class Store {
  readonly problems: Problem[] = [];
  /** Could be neither read nor copied, so writing would destroy them. */
  private readonly locked = new Set<keyof Stored>();

  constructor(private readonly settings: Settings) {}

  async load(): Promise<Stored> {
    return {
      job: await this.read('job'),
      view: await this.read('view'),
      presets: await this.read('presets'),
      choices: await this.read('choices'),
    };
  }

  async save<Name extends keyof Stored>(name: Name, stored: Pick<Stored, Name>): Promise<void> {
    if (this.locked.has(name)) return;
    const value = stored[name];
    if (name === 'job') await saveJob(this.settings, 'current-job', value as Job);
    else await this.settings.set(FORMATS[name].key, JSON.stringify(value));
  }

  private async read<Name extends keyof Stored>(name: Name): Promise<Stored[Name]> {
    const { key, fresh, read } = FORMATS[name];
    try {
      const text = await this.settings.get(key);
      if (text === undefined) return fresh;
      try {
        return read(JSON.parse(text));
      } catch {
        const copy = await keep(this.settings, key, text);
        const message = msg(
          'The saved setting “{key}” is damaged or from a newer Rowpress, so it starts afresh. A copy is kept as “{copy}”.',
          { key, copy },
        );
        this.problems.push(warning('setting-unreadable', message));
      }
    } catch (thrown) {
      this.locked.add(name);
      const message = msg('The saved setting “{key}” cannot be read ({reason}), so changes to it are not saved.', {
        key,
        reason: reasonOf(thrown),
      });
      this.problems.push(warning('setting-locked', message));
    }
    return fresh;
  }
}
