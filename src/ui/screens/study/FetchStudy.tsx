import { useCallback } from 'react';
import { linkTo } from '../../../core/study/link';
import { greetCollector } from '../../../platform/collector';
import { Loading } from '../../components/basic/feedback';
import { useLoaded } from '../../components/basic/useLoaded';
import { BadLink } from './BadLink';

const FAULTS = {
  done: 'The collector has no study now. Scan its code again.',
  'wrong-token': 'The collector refuses this link. Scan its code again.',
  'no-collector': 'Nothing is collecting at this address.',
  busy: 'The collector cannot answer just now. Reload the page in a moment.',
  'out-of-range': 'The collector cannot be reached. Join its Wi-Fi, and reload the page.',
};

/** Swaps a link that has only a token for the whole one, which then needs no network. */
export function FetchStudy({ token }: { token: string }) {
  const { value: fault } = useLoaded(
    useCallback(async () => {
      const { contact, study } = await greetCollector(token);
      if (!study || !/^[\w-]{2,}$/.test(study)) return FAULTS[contact];
      location.replace(linkTo(location.href, { study, token }));
      return '';
    }, [token]),
  );
  return fault ? <BadLink fault={fault} /> : <Loading text="Fetching the study…" />;
}
