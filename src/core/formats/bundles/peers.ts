import { groupBy } from '../../math/arrays';
import { folderOf } from '../file-name';
import { isIncidental } from '../file-types/recognise';
import { Notes } from '../notes';
import type { Overrides } from '../overrides';
import type { Settled, Verdict } from '../physics/verdict';
import { draftOf, type Draft } from '../signal/trials';
import { bytesIn, type Bundle } from './bundles';
import { parseBundle } from './parse-bundle';

/** What the rest of a batch can say of one file. */
export interface Peers {
  /** Its own verdict, with any ties broken by files of the same layout. */
  verdictOn(draft: Draft): Promise<Verdict>;
  /** For a file that was only come across: the path of a table in its folder that has the same samples. */
  twinOf(draft: Draft): Promise<string | undefined>;
}

// A tie is put to the files on either side, which are likeliest to be from the same device, and then to some that are
// spread over the batch. Who is asked does not depend on the order of reading.
const [NEIGHBOURS, PANEL] = [4, 12];
/** A larger file is not read a second time to serve another. */
const MAX_BYTES = 2 ** 23;
const PRINTED_ROWS = 5;

interface Summary {
  layout: string;
  settled: Settled;
  /** The number of rows, and a few of their values. */
  print: number[];
}

function summaryOf({ table, facts, trials, judgement }: Draft): Summary {
  const [{ time, sensors }] = trials;
  const rows = Array.from({ length: PRINTED_ROWS }, (_, i) =>
    Math.floor(((i + 0.5) * time.length) / PRINTED_ROWS),
  );
  return {
    layout: JSON.stringify([facts.format, table.columns.headings]),
    settled: facts.own && facts.trust !== 'loose' ? {} : judgement.verdict.settled,
    print: [time.length, ...(sensors[judgement.main] ?? []).flatMap((axis) => rows.map((row) => axis[row]))],
  };
}

const isSmall = (bundle: Bundle) => !bundle.leftOut && bytesIn(bundle) <= MAX_BYTES;
const isInDoubt = ({ rivals }: Verdict) => Object.keys(rivals).length > 0;

/** A spreadsheet keeps 15 digits. */
const isSame = (a: number[], b: number[]) =>
  a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) <= 1e-6 * Math.abs(value));

/** Gives each of `bundles` its peers. Those are read only when they are asked, and once for all who ask. */
export function peersAmong(bundles: readonly Bundle[], overrides: Overrides): (bundle: Bundle) => Peers {
  const summaries = new Map<Bundle, Summary | undefined>();
  async function summarise(bundle: Bundle): Promise<Summary | undefined> {
    if (summaries.has(bundle)) return summaries.get(bundle);
    const notes = new Notes();
    const summary = await parseBundle(bundle, overrides, notes)
      .then((parsed) =>
        'sheets' in parsed ? undefined : summaryOf(draftOf(parsed, bundle.path, overrides, notes)),
      )
      // What is wrong with it is told in its own turn.
      .catch(() => undefined);
    summaries.set(bundle, summary);
    return summary;
  }

  const small = bundles.filter(isSmall);
  const places = new Map(bundles.map((bundle, i) => [bundle, i]));
  const step = Math.max(small.length / PANEL, 1);
  const panel = small.slice(0, PANEL).map((_, i) => small[Math.floor((i + 0.5) * step)]);
  const folderOfFirst = ({ files }: Bundle) => folderOf(files[0].entry.path);
  const tables = groupBy(
    small.filter(({ files }) => !isIncidental(files[0].entry)),
    folderOfFirst,
  );

  return (own) => ({
    async verdictOn(draft) {
      const { verdict, among } = draft.judgement;
      if (!isInDoubt(verdict) || draft.facts.own) return verdict;
      const { layout } = summaryOf(draft);
      const place = places.get(own)!;
      const near = bundles.slice(Math.max(place - NEIGHBOURS, 0), place + NEIGHBOURS + 1).filter(isSmall);
      const asked = new Set([own]);
      const others: Settled[] = [];
      let swayed = verdict;
      for (const circle of [near, panel]) {
        for (const bundle of isInDoubt(swayed) ? circle : []) {
          const summary = asked.has(bundle) ? undefined : await summarise(bundle);
          if (summary?.layout === layout) others.push(summary.settled);
          asked.add(bundle);
        }
        swayed = among(others);
      }
      return swayed;
    },
    async twinOf(draft) {
      if (!isIncidental(own.files[0].entry)) return undefined;
      const { print } = summaryOf(draft);
      for (const bundle of tables.get(folderOfFirst(own)) ?? [])
        if (isSame(print, (await summarise(bundle))?.print ?? [])) return bundle.path;
      return undefined;
    },
  });
}
