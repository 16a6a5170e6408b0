import { ChevronRight, Plus, Users } from 'lucide-react';
import { useId, useState, type SubmitEvent } from 'react';
import { Link, useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { studyIn } from '../../../core/study/link';
import { Field } from '../../components/basic/controls';
import { Callout, Empty } from '../../components/basic/feedback';
import { Screen } from '../../components/basic/Screen';
import { messageOf } from '../../format';
import { pathOfStudy } from '../../stores/narrowing';
import { saveStudy, useKnownStudies } from './saved';

function AddByLink() {
  const id = useId();
  const [link, setLink] = useState('');
  const [fault, setFault] = useState('');
  const [, navigate] = useLocation();
  const add = (event: SubmitEvent) => {
    event.preventDefault();
    try {
      navigate(saveStudy(studyIn(link)));
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  return (
    <form className="card" onSubmit={add}>
      <div className="field-with-button">
        <Field id={id} title="Link of a study made elsewhere">
          <input
            id={id}
            type="text"
            autoComplete="off"
            value={link}
            onChange={({ target }) => setLink(target.value)}
          />
        </Field>
        <button className="button" disabled={link.trim() === ''}>
          Add
        </button>
      </div>
      {fault && <Callout tone="fault">{fault}</Callout>}
    </form>
  );
}

export default function StudiesScreen() {
  const studies = useKnownStudies();
  const making = (
    <Link href="/studies/new" className="button primary">
      <Plus aria-hidden />
      New study
    </Link>
  );
  return (
    <Screen title="Studies" back={{ to: '/library', title: 'Library' }} action={making}>
      {studies.length === 0 ? (
        <Empty
          icon={Users}
          title="Record with a whole group"
          text="A study is one link. Whoever opens it is guided through your trials, and sends them back."
        />
      ) : (
        <div className="card rows">
          {studies.map(({ tag, name, trials }) => (
            <Link key={tag} href={pathOfStudy(tag)} className="row">
              <Users aria-hidden />
              <span className="row-text">
                {name}
                <span className="help">
                  {counted(new Set(trials.map(({ subject }) => subject)).size, 'participant')} ·{' '}
                  {counted(trials.length, 'trial')}
                </span>
              </span>
              <ChevronRight aria-hidden />
            </Link>
          ))}
        </div>
      )}
      <AddByLink />
    </Screen>
  );
}
