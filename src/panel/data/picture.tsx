import type { ReactElement, ReactNode } from 'react';
import type { Size } from '../../core/geometry';
import { msg } from '../../core/i18n/message';
import { distinctProblems, type Problem } from '../../core/problem';
import { classes } from '../controls/controls';
import { useSize } from '../controls/use-size';
import { ProblemText } from '../problem-text';
import { usePanel } from '../state/context';
import { useLoaded } from '../state/use-loaded';

const MARGIN = 8;
/**
 * Twice the usual box, for dense screens; a browser's window is larger than a docked panel. One size serves all widths,
 * so that resizing draws nothing.
 */
export const PIXELS = { photoshop: 720, embedded: 1200 };

interface PictureProps {
  image?: string;
  /** Only its proportions count. */
  size?: Size;
  alt: string;
  loading: boolean;
  problems: Problem[];
}

/** A picture as large as its place allows, over what is wrong with it. */
export function Picture({ image, size, alt, loading, problems }: PictureProps): ReactElement {
  const { t } = usePanel();
  const [ref, box] = useSize();
  // UXP has no `object-fit`.
  const scale = size && Math.min((box.width - 2 * MARGIN) / size.width, (box.height - 2 * MARGIN) / size.height);
  const told = distinctProblems(problems).filter(({ severity }) => severity !== 'notice');
  return (
    <div className={classes('preview well', { loading })}>
      <div ref={ref} className={classes('stage', { none: !image && told.length })}>
        {image && size && scale && scale > 0 ? (
          <img
            className="picture"
            src={image}
            alt={alt}
            style={{ width: Math.round(size.width * scale), height: Math.round(size.height * scale) }}
          />
        ) : (
          loading && !told.length && <div className="faint">{t(msg('Loading…'))}</div>
        )}
      </div>
      {told.length > 0 && (
        <div className={classes('preview-problems scrolls', { alone: !image })}>
          {told.map((problem, index) => (
            <ProblemText key={index} problem={problem} />
          ))}
        </div>
      )}
    </div>
  );
}

/** A Photoshop file as it is. Photoshop shows its own documents, and would be blocked while it drew. */
export function FilePicture({ path }: { path: string }): ReactElement | null {
  const { t, host, job, revision } = usePanel();
  const { value, loading } = useLoaded(host.activeDocument ? undefined : `${revision} ${path}`, () =>
    host.service.picture({ job, path, size: PIXELS.embedded }),
  );
  if (!value && !loading) return null;
  return <Picture image={value?.image} size={value} alt={t(msg('Preview'))} loading={loading} problems={[]} />;
}

/** A view under its picture, or beside it where there is room. */
export function Pictured({ picture, children }: { picture: ReactNode; children: ReactNode }): ReactElement {
  return (
    <div className="pictured">
      {picture}
      {children}
    </div>
  );
}
