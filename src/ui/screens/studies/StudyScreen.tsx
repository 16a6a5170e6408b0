import { FileUp, FolderOpen, Share, Sparkles, Trash2 } from 'lucide-react';
import { useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { FileButton } from '../../components/basic/FileButton';
import { Missing } from '../../components/basic/Missing';
import { Card, Screen } from '../../components/basic/Screen';
import { openFiles } from '../../stores/importing';
import { pathOfStudy } from '../../stores/narrowing';
import { attempt, notify } from '../../stores/notices';
import { prefer } from '../../stores/preferences';
import { saveZip } from '../study/sending';
import { Invitation } from './Invitation';
import { Participants } from './Participants';
import { forgetStudy, saveStudy, useKnownStudies } from './saved';
import './studies.css';

const BACK = { to: '/studies', title: 'Studies' };

export default function StudyScreen({ params: { id } }: { params: { id: string } }) {
  const known = useKnownStudies().find(({ tag }) => pathOfStudy(tag) === `/studies/${id}`);
  const [, navigate] = useLocation();
  if (!known) return <Missing noun="study" back={BACK} />;
  const { tag, name, study, trials } = known;
  const people = new Set(trials.map(({ subject }) => subject)).size;
  const narrowAndGo = (screen: string) => {
    prefer({ study: tag });
    navigate(screen);
  };
  const forget = () => {
    navigate(BACK.to);
    forgetStudy(tag);
    notify({ text: `Deleted “${name}”.`, action: { title: 'Undo', run: () => study && saveStudy(study) } });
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
      subtitle={
        empty ? 'No trials yet' : `${counted(people, 'participant')} · ${counted(trials.length, 'trial')}`
      }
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
                  name,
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
