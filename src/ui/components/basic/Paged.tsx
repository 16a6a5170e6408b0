import type { ReactNode } from 'react';
import { grouped } from '../../format';
import { useRemembered } from './useRemembered';

/** Draws a long list a page at a time. */
export function Paged<Item>(props: {
  items: readonly Item[];
  pageSize?: number;
  /** Under this name, the list stays as long as it was left. */
  rememberAs?: string;
  children(item: Item, index: number): ReactNode;
}) {
  const { items, pageSize = 25 } = props;
  const [shown, setShown] = useRemembered(props.rememberAs, pageSize);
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
