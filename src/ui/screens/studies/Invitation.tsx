import { Copy } from 'lucide-react';
import { useId, useMemo, useState } from 'react';
import { encode } from 'uqr';
import { counted } from '../../../core/base/wording';
import { fitsQrCode, linkTo, packStudy, TOO_LONG_TO_SCAN } from '../../../core/study/link';
import type { Study } from '../../../core/study/study';
import { Field } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { Card } from '../../components/basic/Screen';
import { ActivityList } from '../../components/recordings/activity';
import { duration } from '../../format';
import { attempt } from '../../stores/notices';

/** Black on white in either theme, which is what cameras look for. */
function QrCode({ text }: { text: string }) {
  const { data, size } = useMemo(() => encode(text, { border: 4 }), [text]);
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg className="qr-code" role="img" aria-label="QR code of the link" viewBox={`0 0 ${size} ${size}`}>
      <path d={squares.join('')} shapeRendering="crispEdges" />
    </svg>
  );
}

export function Invitation({ study }: { study: Study }) {
  const id = useId();
  const [copied, setCopied] = useState(false);
  const link = useMemo(
    () => linkTo(location.origin + location.pathname, { study: packStudy(study) }),
    [study],
  );
  const local = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  return (
    <Card
      title="Invite people"
      aside={`${counted(study.trials, 'trial')} of ${duration(study.seconds)} each`}
    >
      <ActivityList labels={study.activities.map(({ label }) => label)} />
      {local && (
        <Callout title="This address works only on this computer">
          For phones on your network, copy the link and run:{' '}
          <code>kinemark serve --collect trials --study LINK</code>
        </Callout>
      )}
      {fitsQrCode(link) ? <QrCode text={link} /> : <Callout tone="warning">{TOO_LONG_TO_SCAN}</Callout>}
      <Field id={id} title="Link" help="It holds the whole study.">
        <input id={id} type="text" readOnly value={link} onFocus={({ target }) => target.select()} />
      </Field>
      <div className="actions">
        {navigator.clipboard && (
          <button
            className="button small"
            onClick={() => attempt(() => navigator.clipboard.writeText(link).then(() => setCopied(true)))}
          >
            <Copy aria-hidden />
            <span role="status">{copied ? 'Copied' : 'Copy the link'}</span>
          </button>
        )}
        <a className="button small" href={link}>
          Take part yourself
        </a>
      </div>
    </Card>
  );
}
