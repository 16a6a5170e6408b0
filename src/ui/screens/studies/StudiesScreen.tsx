import { ChevronRight, Plus, Users } from 'lucide-react';
import { useId, useState, type SubmitEvent } from 'react';
import { Link, useLocation } from 'wouter';
import { studyIn } from '../../../core/study/link';
import { idInTag } from '../../../core/study/study';
import { Field } from '../../components/basic/controls';
import { Callout, Empty } from '../../components/basic/feedback';
import { Screen } from '../../components/basic/Screen';
import { capitalised, listed, messageOf } from '../../format';
import { pathOfStudy } from '../../stores/narrowing';
import { describeTrials } from './coverage';
import { saveStudy, useKnownStudies } from './saved';

function AddByLink() {
  const id = useId();
  const [link, setLink] = useState('');
  const [fault, setFault] = useState('');
  const [, navigate] = useLocation();
  const add = async (event: SubmitEvent) => {
    event.preventDefault();
    try {
      navigate(await saveStudy(studyIn(link)));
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
            onChange={({ target }) => (setLink(target.value), setFault(''))}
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
          {studies.map(({ tag, name, study, trials }) => (
            <Link key={tag} href={pathOfStudy(tag)} className="row">
              <Users aria-hidden />
              <span className="row-text">
                {name}
                {studies.some((other) => other.name === name && other.tag !== tag) && (
                  <span className="help">
                    {[idInTag(tag), study && capitalised(listed(study.activities.map(({ label }) => label)))]
                      .filter(Boolean)
                      .join(' · ')}
                  </span>
                )}
                <span className="help">{describeTrials(trials)}</span>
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
