import { useState, type ReactNode } from 'react';
import { grouped } from '../../format';

/** Draws a long list a page at a time. */
export function Paged<Item>(props: {
  items: readonly Item[];
  pageSize?: number;
  children(item: Item, index: number): ReactNode;
}) {
  const { items, pageSize = 25 } = props;
  const [shown, setShown] = useState(pageSize);
  return (
    <>
      {items.slice(0, shown).map(props.children)}
      {items.length > shown && (
        <button className="row more" onClick={() => setShown(2 * shown + 25)}>
          Show more ({grouped(items.length - shown)} left)
        </button>
      )}
    </>
  );
}
