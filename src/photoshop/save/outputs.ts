import { diskFull, writing } from '../../core/files/problems';
import { msg } from '../../core/i18n/message';
import { failure, type Problem } from '../../core/problem';
import type { Output } from '../../core/task';
import type { Finisher, DocumentFacts } from './finisher';
import { Refused } from '../player';
import { modeOf, type DocumentState } from '../read/document-state';
import { meansDiskFull } from '../refusals';
import { refuseTooDeep } from './formats';
import type { Tools } from '../tools';
import { allowLayeredTiff } from '../workspace';

export function sourceOf(state: DocumentState): DocumentFacts {
  const { documentID, depth } = state.document;
  return { documentID, depth, mode: modeOf(state) };
}

/** Runs `save` with a finisher, which it then flushes, and gives all the problems. */
type Finishing = (save: (finisher: Finisher) => Promise<Problem[]>) => Promise<Problem[]>;

/** Writes the outputs, makes sure that they are there, and says why if Photoshop refuses. */
export async function saveOutputs(
  outputs: Output[],
  source: DocumentFacts,
  { files, player, workspace }: Tools,
  finishing: Finishing,
): Promise<Problem[]> {
  refuseTooDeep(source, outputs);
  try {
    if (outputs.some(({ format, layers }) => format === 'tif' && layers === 'keep'))
      await allowLayeredTiff(player, workspace);
    const problems = await finishing(async (finisher) => {
      const found: Problem[] = [];
      for (const output of outputs) found.push(...(await finisher.save(output)));
      return found;
    });
    for (const { path } of outputs) {
      if (!(await files.kindOf(path))) throw new Refused('no file was written');
    }
    return problems;
  } catch (thrown) {
    if (!(thrown instanceof Refused)) throw thrown;
    const [{ path }] = outputs;
    if (meansDiskFull(thrown)) throw diskFull(path);
    // Photoshop's words for a full disk or a locked folder depend on its language; the file system's do not.
    await writing(path, () => files.write(path, 'rowpress'));
    const values = { reason: thrown.message, profile: outputs.find(({ profile }) => profile)?.profile?.name ?? '' };
    const message = values.profile
      ? msg(
          'Photoshop could not convert or save the file: {reason}. Check that the profile “{profile}” is installed.',
          values,
        )
      : msg('Photoshop could not save the file: {reason}. Try saving the template in this format by hand.', values);
    throw failure('save-failed', message);
  }
}
