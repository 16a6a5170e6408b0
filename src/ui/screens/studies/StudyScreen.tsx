import { FileUp, FolderOpen, Share, Sparkles, Trash2, UserMinus } from 'lucide-react';
import { useState } from 'react';
import { useLocation } from 'wouter';
import { idInTag } from '../../../core/study/study';
import { Loading } from '../../components/basic/feedback';
import { FileButton } from '../../components/basic/FileButton';
import { Missing } from '../../components/basic/Missing';
import { Card, Screen } from '../../components/basic/Screen';
import { openFiles } from '../../stores/importing';
import { useLibrary } from '../../stores/library';
import { pathOfStudy } from '../../stores/narrowing';
import { attempt } from '../../stores/notices';
import { prefer } from '../../stores/preferences';
import { saveZip } from '../study/sending';
import { describeTrials } from './coverage';
import { Invitation } from './Invitation';
import { Participants } from './Participants';
import { RemoveSheet } from './RemoveSheet';
import { forgetStudy, useKnownStudies } from './saved';
import './studies.css';

const BACK = { to: '/studies', title: 'Studies' };

export default function StudyScreen({ params: { id } }: { params: { id: string } }) {
  const known = useKnownStudies().find(({ tag }) => pathOfStudy(tag) === `/studies/${id}`);
  const [, navigate] = useLocation();
  const loading = useLibrary(({ state }) => state.kind === 'loading');
  const [removing, setRemoving] = useState(false);
  if (!known) return loading ? <Loading /> : <Missing noun="study" back={BACK} />;
  const { tag, name, study, trials, withdrawn } = known;
  const narrowAndGo = (screen: string) => {
    prefer({ study: tag });
    navigate(screen);
  };
  const forget = () => {
    navigate(BACK.to);
    attempt(() => forgetStudy(tag));
  };
  const empty = trials.length === 0;
  const deleting = empty && (
    <button className="button icon quiet danger" aria-label="Delete" onClick={forget}>
      <Trash2 aria-hidden />
    </button>
  );
  const training = !empty && (
    <button className="button primary" onClick={() => narrowAndGo('/train')}>
      <Sparkles aria-hidden />
      Train on this study
    </button>
  );
  return (
    <Screen
      title={name}
      subtitle={[describeTrials(trials), idInTag(tag) && `Study ${idInTag(tag)}`].filter(Boolean).join(' · ')}
      back={BACK}
      tools={deleting}
      action={training}
    >
      {!empty && (
        <div className="toolbar">
          <button onClick={() => narrowAndGo('/library')}>
            <FolderOpen aria-hidden />
            See the trials
          </button>
          <button
            onClick={() =>
              attempt(() =>
                saveZip(
                  trials.map((trial) => trial.id),
                  [name],
                ),
              )
            }
          >
            <Share aria-hidden />
            Export all
          </button>
        </div>
      )}
      {!empty && <Participants {...known} />}
      {(!empty || withdrawn.length > 0) && (
        <Card title="Withdrawal">
          <p className="muted">
            {withdrawn.length > 0
              ? `Withdrawn: ${withdrawn.join(', ')}. No import or backup brings their trials back.`
              : 'Someone who asks to be withdrawn gives you their code.'}
          </p>
          {!empty && (
            <div className="actions">
              <button className="button small" onClick={() => setRemoving(true)}>
                <UserMinus aria-hidden />
                Remove a person
              </button>
            </div>
          )}
        </Card>
      )}
      {removing && <RemoveSheet {...known} onClose={() => setRemoving(false)} />}
      <div className="columns">
        {study && <Invitation study={study} />}
        <Card title="Bring the trials in">
          <p className="muted">
            Choose all the zips at once, or drop them on this page. None is added twice.
          </p>
          <div className="actions">
            <FileButton className="button small" multiple onFiles={openFiles}>
              <FileUp aria-hidden />
              Choose zips
            </FileButton>
            <FileButton className="button small" folder onFiles={openFiles}>
              <FolderOpen aria-hidden />
              Choose a folder
            </FileButton>
          </div>
        </Card>
      </div>
    </Screen>
  );
}
