import * as v from 'valibot';
import { fileReason } from '../../core/files/problems';
import { msg } from '../../core/i18n/message';
import { jobFromStored } from '../../core/job/file';
import { withFullPaths } from '../../core/job/job';
import { folderOf, isAbsolute, nameOf, normalise } from '../../core/files/paths';
import { failure } from '../../core/problem';
import type { Progress } from '../../core/run/progress';
import { deskService } from '../../core/service/desk-service';
import type { Launch, Served } from '../../core/service/served';
import type { ServiceDesk } from '../../core/service/service-desk';

const job = v.pipe(
  v.unknown(),
  v.transform((stored) => withFullPaths(jobFromStored(stored), process.cwd())),
);
const path = v.pipe(v.string(), v.check(isAbsolute));
const template = v.optional(path);
const size = v.pipe(v.number(), v.integer(), v.minValue(16), v.maxValue(2048));
const key = v.pipe(v.string(), v.regex(/^[a-z][a-z-]{0,63}$/));
const batch = v.object({
  job,
  resume: v.optional(v.boolean()),
  only: v.object({ sheets: v.optional(v.record(v.string(), v.string())) }),
});
const nothing = v.pipe(
  v.object({}),
  v.transform(() => undefined),
);

/** What each call takes. Nothing that is not listed here can be called. */
const REQUESTS: { [Name in keyof Served]: v.GenericSchema<unknown, Parameters<Served[Name]>[0]> } = {
  language: nothing,
  reload: nothing,
  missing: v.object({ job }),
  stamp: v.object({ job }),
  sheets: v.object({ job }),
  tabs: v.object({ job }),
  template: v.object({ job, template }),
  preview: v.object({ job, file: v.string(), template, row: v.number(), size }),
  picture: v.object({ job, path, size }),
  thumbnail: v.object({ job, file: v.string(), cell: v.string() }),
  profiles: nothing,
  glance: v.object({ job }),
  check: batch,
  run: batch,
  fill: v.object({
    job,
    layers: v.optional(v.array(v.union([v.number(), v.string()]))),
    column: v.optional(v.string()),
    shuffle: v.optional(v.boolean()),
    sync: v.optional(v.boolean()),
    copy: v.optional(v.object({ template: path, out: path })),
  }),
  unfinished: v.object({ job }),
  cancel: nothing,
  openJob: v.object({ path }),
  saveJob: v.object({ job, path }),
  saveStarterSheet: v.object({ job, template, path }),
  saveEnglish: v.object({ path }),
  reveal: v.object({ what: v.picklist(['output', 'log', 'locales', 'sheet']) }),
  launch: nothing,
  getSetting: v.object({ key }),
  setSetting: v.object({ key, value: v.string() }),
  browse: v.object({ path }),
};

export const isCall = (name: string): name is keyof Served => Object.hasOwn(REQUESTS, name);

export function servedOn(desk: ServiceDesk, launch: Launch): Served {
  let { job: unopened } = launch;
  return {
    ...deskService(desk),
    launch() {
      const told = { ...launch, job: unopened };
      unopened = undefined;
      return Promise.resolve(told);
    },
    getSetting: ({ key }) => desk.settings.get(key),
    setSetting: ({ key, value }) => desk.settings.set(key, value),
    async browse({ path }) {
      const isFile = (await desk.files.kindOf(path)) === 'file';
      const folder = isFile ? folderOf(path) : normalise(path);
      const entries = await desk.files.list(folder).catch((thrown: unknown) => {
        const values = { path: folder, reason: fileReason(thrown) };
        throw failure('folder-unreadable', msg('The folder “{path}” cannot be opened ({reason}).', values));
      });
      return { folder, file: isFile ? nameOf(path) : undefined, entries };
    },
  };
}

/** Checks a request and makes its call. */
export async function answer(
  served: Served,
  name: keyof Served,
  body: string,
  onProgress: (progress: Progress) => void,
): Promise<unknown> {
  const request: unknown = v.parse(REQUESTS[name], JSON.parse(body));
  // TypeScript cannot tie a call's name to the request that its schema gave.
  return (served[name] as (request: unknown, onProgress: unknown) => Promise<unknown>)(request, onProgress);
}
