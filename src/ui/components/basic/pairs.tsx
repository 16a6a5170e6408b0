import type { ReactNode } from 'react';

interface Props {
  items: [name: string, value: ReactNode][];
}

function Pairs({ items, className }: Props & { className: string }) {
  return (
    <dl className={className}>
      {items.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Large figures side by side, each above its name. */
export const Stats = (props: Props) => <Pairs className="stats" {...props} />;

/** Names and values, one pair a line. */
export const Facts = (props: Props) => <Pairs className="facts" {...props} />;
