import { PICTURE_FORMATS } from '../../core/formats';
import { msg } from '../../core/i18n/message';
import { DEFAULT_JOB, invalidOption } from '../../core/job/job';
import { pictureFormatOf, wrongExtension } from '../../core/job/out-file';
import { outputSettings } from '../../core/plan/output-settings';
import { jsonProblems } from '../../core/report/report';
import { writeWhole } from '../../core/files/write-whole';
import { Painter } from '../../headless/draw/painter';
import { drawingProblems } from '../../headless/draw/unsupported';
import { encode } from '../../headless/output/encode';
import { redraw, REDRAWABLE } from '../../headless/redraw';
import { openDocument } from '../../headless/template';
import { EXIT, fullPath, openFonts, refuseOverwriting, type Context } from '../context';

export interface RenderFlags {
  out: string;
  redraw?: string[];
  fonts?: string[];
  json?: boolean;
}

export async function renderCommand(template: string, flags: RenderFlags, context: Context): Promise<number> {
  const { host, terminal } = context;
  const path = fullPath(flags.out);
  const format = pictureFormatOf(path);
  if (!format) throw wrongExtension(flags.out, PICTURE_FORMATS);
  const kinds = (flags.redraw ?? [])
    .flatMap((list) => list.split(','))
    .map((name) => {
      const kind = REDRAWABLE.find((each) => each === name);
      if (!kind) throw invalidOption('--redraw', name, msg('one of {choices}', { choices: REDRAWABLE.join(', ') }));
      return kind;
    });
  await refuseOverwriting(host, fullPath(template), path);

  const original = await openDocument(host.files, fullPath(template));
  const redrawn = await redraw(original, kinds, () => openFonts(flags.fonts));
  const { document } = redrawn;
  const output = outputSettings({ ...DEFAULT_JOB, formats: [format] }, document.mode);
  const encoded = await encode(document, new Painter(document).paint(document), { path, ...output.settings[0] });
  await writeWhole(host.files, path, encoded.bytes);

  const problems = [
    ...context.problems,
    ...drawingProblems(document),
    ...redrawn.problemsIn(document),
    ...output.problems,
    ...encoded.problems,
  ];
  terminal.problems(problems);
  if (flags.json) terminal.json({ file: path, problems: jsonProblems(problems, terminal.translate) });
  return EXIT.done;
}
