import { breathe } from '../basics/breathe';
import { remembered } from '../basics/collections';
import type { Edit } from '../edit';
import type { Host } from '../host';
import { msg } from '../i18n/message';
import { hasBundles } from '../job/effective';
import type { Job } from '../job/job';
import { quoteList } from '../basics/matching';
import { isUrl, nameOf } from '../files/paths';
import { wantedPath } from '../plan/name-claims';
import type { WantedOutput } from '../plan/output-plan';
import type { Draft, DraftedRows, Earlier, Plan, PlannedRow } from '../plan/plan';
import type { TemplatePool } from '../plan/template-pool';
import { failure, notice, warning, type Problem } from '../problem';
import { digestOf } from '../files/checksum';
import { FontNews } from './font-news';
import { Journal, usesActiveDocument } from './journal';
import { familyOf, paired } from './pairing';
import { isForeign, Past, stateOf } from './past';
import type { Prints } from './prints';
import type { FileRecord, Made } from './records';

/** What an earlier run left of a row. */
export interface Standing {
  made: Made;
  /** For each wanted file its record, where the file is there and would come out the same. */
  kept: (FileRecord | undefined)[];
  /** About kept files that someone has changed. */
  warnings: Problem[];
}

const ROWS_AT_ONCE = 32;
const MOST_NAMES_TOLD = 5;

async function eachOf<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const queue = items.entries();
  const drain = async (): Promise<void> => {
    for (const [index, item] of queue) await breathe(index).then(() => work(item));
  };
  await Promise.all(Array.from({ length: ROWS_AT_ONCE }, drain));
}

function editedWarning({ path }: FileRecord): Problem {
  const message = msg('“{path}” was changed after it was made, and stays as it is. Remove it to have it made again.', {
    path,
  });
  return warning('output-edited', message);
}

/** Sets a job's rows against its journal, before they get their names. It writes nothing. */
export class Recall implements Earlier {
  readonly past: Past;
  /** Known once the rows have been met. */
  journal?: Journal;
  /** Nothing in them has changed, so the rows need no working files. */
  keepsBundles = false;
  /** About the resume and not the job, so they go into neither the log nor a gallery. */
  notices: Problem[] = [];
  private readonly standings = new Map<WantedOutput[], Standing>();
  private readonly rowPrints = new Map<WantedOutput[], Promise<string>>();
  private outdated: Made[] = [];

  constructor(
    readonly job: Job,
    readonly host: Host,
    private readonly templates: TemplatePool,
    readonly prints: Prints,
    readonly resumes: boolean,
  ) {
    this.past = new Past(host.files);
  }

  owns(path: string): Promise<boolean> {
    return this.past.owns(path);
  }

  async meet(drafted: DraftedRows): Promise<void> {
    const { job, host, past, templates } = this;
    this.journal = await Journal.of(
      job,
      host,
      usesActiveDocument(job) ? await templates.describe(undefined) : undefined,
    );
    await past.learn(await this.journal.read());
    if (past.isNewer && this.resumes) {
      const message = msg('A later version of Rowpress ran this job last. Resume it with that version.');
      throw failure('journal-newer', message, { file: this.journal.found?.path });
    }
    this.prints.known = past.inputs;
    this.prints.archives = drafted.archives;
    if (this.resumes) await this.takeUp(drafted, new FontNews(templates, host.files));
    else this.startOver(drafted.drafts);
  }

  /** Once the rows and the bundles have their names. */
  async settle(plan: Plan, bundles: string[]): Promise<void> {
    if (!this.resumes) return;
    this.notices = await (this.journal?.found ? this.outdatedNotices(plan) : this.strangerNotices(plan));
    this.keepsBundles = await this.canKeep(plan, bundles);
  }

  standingOf({ wanted }: PlannedRow): Standing | undefined {
    return this.standings.get(wanted);
  }

  /** `edits` are the row's, where the caller has them at hand. */
  printOf({ row, wanted, editsOf }: Draft | PlannedRow, template: string | undefined, edits?: Edit[]): Promise<string> {
    const print = async (): Promise<string> => this.prints.ofRow(template, edits ?? (await editsOf(row)));
    // Otherwise it is asked for once, and keeping it would take memory for every row.
    return this.resumes || hasBundles(this.job) ? remembered(this.rowPrints, wanted, print) : print();
  }

  /** The row needs no work. One with URLs always does, since only fetching them tells whether they changed. */
  isSettled(row: PlannedRow, withWorking = !this.keepsBundles): boolean {
    const kept = this.standingOf(row)?.kept;
    if (!kept || !row.task || row.sources.some(isUrl)) return false;
    return row.wanted.every(({ working }, index) => kept[index] || (working && !withWorking));
  }

  /** Of all that goes into the bundles, when every row does. */
  async bundlePrint({ rows }: Plan): Promise<string> {
    const digests: string[] = [];
    for (const planned of rows) {
      const { row, wanted, task } = planned;
      if (!task) return '';
      const print = await this.printOf(planned, task.template);
      const files = await Promise.all(wanted.map(({ settings }) => this.prints.ofFile(print, settings)));
      const paths = task.outputs.filter((_, index) => !wanted[index].working).map(({ path }) => path);
      digests.push(digestOf([row.number, row.cells, files, paths]));
    }
    return digestOf([Object.entries({ ...this.job, replace: false }).sort(), digests]);
  }

  private async canKeep(plan: Plan, paths: string[]): Promise<boolean> {
    const isAsItWas = (row: PlannedRow): boolean =>
      this.isSettled(row, false) && !this.standingOf(row)?.warnings.length;
    if (!paths.length || !plan.rows.every(isAsItWas)) return false;
    const print = await this.bundlePrint(plan);
    const files = this.past.made.flatMap((made) => made.files).filter((file) => file.print === print);
    const states = await Promise.all(files.map((file) => stateOf(this.host.files, file)));
    const areAll = paths.every((path) => files.some((file) => file.path === path));
    return areAll && states.every((state) => state === 'intact');
  }

  /** Having no journal is worth a word only where files are there already. */
  private async strangerNotices({ rows }: Plan): Promise<Problem[]> {
    const first = rows.slice(0, ROWS_AT_ONCE).flatMap(({ wanted }) => wanted.slice(0, 1));
    const kinds = await Promise.all(first.map((file) => this.host.files.kindOf(wantedPath(file))));
    const message = msg('No earlier run of this job was found, so every row is made.');
    return kinds.some(Boolean) ? [notice('nothing-to-resume', message)] : [];
  }

  private async outdatedNotices({ rows }: Plan): Promise<Problem[]> {
    const claimed = new Set(rows.flatMap(({ task }) => task?.outputs.map(({ path }) => path) ?? []));
    const names: string[] = [];
    for (const { path, working } of this.outdated.flatMap(({ files }) => files))
      if (!working && !claimed.has(path) && (await this.past.owns(path))) names.push(nameOf(path));
    if (!names.length) return [];
    const message = msg(
      'Files from an earlier run belong to no row now ({count} in all): {names}. Remove them if they are not wanted.',
      { count: names.length, names: quoteList(names, MOST_NAMES_TOLD) },
    );
    return [notice('output-outdated', message)];
  }

  /** Resuming this run must finish its own set of files, and not take an older set for it. */
  private startOver(drafts: Draft[]): void {
    const all = this.past.made;
    if (!all.length) return;
    const rows = drafts
      .filter(({ chosen }) => chosen)
      .map(({ wanted, row }) => ({ family: familyOf(wanted), row: row.number }));
    for (const made of [...paired(rows, all).values(), ...all.filter(({ kind }) => kind !== 'row')]) {
      if (this.job.replace && made.kind !== 'log') for (const file of made.files) file.print = '';
      else Object.assign(made, { family: undefined, files: made.files.filter(({ working }) => working) });
    }
  }

  private async takeUp({ drafts, names, isWhole }: DraftedRows, fonts: FontNews): Promise<void> {
    const all = this.past.made;
    if (!all.length) return;
    const named = drafts.filter(({ wanted }) => wanted.length);
    const rows = named.map((draft) => ({ draft, family: familyOf(draft.wanted), row: draft.row.number, print: '' }));
    await eachOf(rows, async (row) => void (row.print = await this.printOf(row.draft, row.draft.template)));
    const pairs = paired(rows, all);
    const taken = new Set(pairs.values());
    if (isWhole && named.length === drafts.length)
      this.outdated = all.filter((made) => made.kind === 'row' && !taken.has(made));

    await eachOf([...pairs], async ([{ draft, print }, made]) => {
      const standing = await this.standingFor(draft.wanted, print, made);
      if (standing) this.standings.set(draft.wanted, standing);
      else made.family = undefined;
    });
    // One at a time, as Photoshop answers.
    for (const draft of named) {
      const standing = this.standings.get(draft.wanted);
      if (!standing) continue;
      const { made, kept } = standing;
      const lasting = made.files.filter(({ working }) => !working).values();
      const paths = draft.wanted.map((file, at) =>
        file.working ? (kept[at]?.path ?? wantedPath(file)) : (lasting.next().value?.path ?? wantedPath(file)),
      );
      const isReserved = await names.reserve(draft.wanted, paths);
      if (!isReserved || (kept.some(Boolean) && (await fonts.concerns(draft, made.problems ?? []))))
        this.standings.delete(draft.wanted);
    }
  }

  /** Nothing where the row would have to replace a file that someone has changed. */
  private async standingFor(wanted: WantedOutput[], rowPrint: string, made: Made): Promise<Standing | undefined> {
    const { replace } = this.job;
    const lasting = made.files.filter(({ working }) => !working);
    const spare = made.files.filter(({ working }) => working);
    const standing: Standing = { made, kept: [], warnings: [] };
    for (const { working, settings } of wanted) {
      const print = await this.prints.ofFile(rowPrint, settings);
      const at = working ? spare.findIndex((file) => file.print === print) : 0;
      const file = at < 0 ? undefined : (working ? spare : lasting).splice(at, 1).pop();
      const state = file ? await stateOf(this.host.files, file) : 'missing';
      const isUsers = isForeign(state) && !replace && !working;
      const stays = file?.print === print && (state === 'intact' || isUsers);
      if (isUsers && !stays) return undefined;
      if (stays && state === 'edited') standing.warnings.push(editedWarning(file));
      standing.kept.push(stays ? file : undefined);
    }
    return standing;
  }
}
