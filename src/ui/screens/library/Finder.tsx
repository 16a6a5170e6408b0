import { SlidersHorizontal, X } from 'lucide-react';
import { useState } from 'react';
import { Select } from '../../components/basic/controls';
import { Sheet } from '../../components/basic/Sheet';
import { StudyPicker } from '../../components/recordings/StudyPicker';
import { clearFilters, useFinding, useNarrowed, type Order } from '../../stores/narrowing';
import { prefer } from '../../stores/preferences';
import { FACETS, FILTERED, groupRows } from './groups';
import type { Row } from './rows';

const ORDERS = Object.entries(FACETS).map(([order, { title }]) => [order as Order, title] as const);

function Filter({ facet, rows }: { facet: (typeof FILTERED)[number]; rows: readonly Row[] }) {
  const chosen = useFinding((state) => state[facet]);
  const groups = groupRows(rows, facet);
  return (
    <Select
      title={FACETS[facet].title}
      value={groups.findIndex(({ value }) => value === chosen)}
      options={[[-1, 'Any'], ...groups.map(({ title }, place) => [place, title] as const)]}
      onChange={(place) => useFinding.setState({ [facet]: groups[place]?.value ?? null })}
    />
  );
}

function Applied({ title, onClear }: { title: string; onClear(): void }) {
  return (
    <button className="chip applied" aria-label={`Remove the filter ${title}`} onClick={onClear}>
      <span className="clipped">{title}</span>
      <X aria-hidden />
    </button>
  );
}

export function showEverything(): void {
  clearFilters();
  prefer({ study: null });
}

/** The search, the filters and the order of the library. Whatever narrows the list stays in view. */
export function Finder({ rows, found }: { rows: readonly Row[]; found: string }) {
  const finding = useFinding();
  const { study } = useNarrowed();
  const [open, setOpen] = useState(false);
  const titleOf = (facet: (typeof FILTERED)[number]) =>
    groupRows(rows, facet).find(({ value }) => value === finding[facet])?.title ??
    (finding[facet] || FACETS[facet].none);
  const applied = FILTERED.filter((facet) => finding[facet] !== null);
  return (
    <>
      <div className="field-with-button">
        <input
          type="search"
          aria-label="Search"
          placeholder="Name, activity, person or date"
          value={finding.search}
          onChange={(event) => useFinding.setState({ search: event.target.value })}
        />
        <button
          className="button icon"
          aria-label="Filter and sort"
          title="Filter and sort"
          onClick={() => setOpen(true)}
        >
          <SlidersHorizontal aria-hidden />
        </button>
      </div>
      {(applied.length > 0 || study !== null) && (
        <div className="chips">
          {study !== null && (
            <Applied title={study || FACETS.study.none} onClear={() => prefer({ study: null })} />
          )}
          {applied.map((facet) => (
            <Applied
              key={facet}
              title={titleOf(facet)}
              onClear={() => useFinding.setState({ [facet]: null })}
            />
          ))}
        </div>
      )}
      {open && (
        <Sheet title="Filter and sort" onClose={() => setOpen(false)}>
          <div className="fields">
            <Select
              title="Sort by"
              value={finding.order}
              options={ORDERS}
              onChange={(order) => useFinding.setState({ order })}
            />
            {FILTERED.map((facet) => (
              <Filter key={facet} facet={facet} rows={rows} />
            ))}
          </div>
          <StudyPicker />
          <button className="button primary" onClick={() => setOpen(false)}>
            Show {found}
          </button>
        </Sheet>
      )}
    </>
  );
}
