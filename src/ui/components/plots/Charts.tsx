import { useDeferredValue, useMemo } from 'react';
import type { Figure } from '../../../core/charts/figure';
import { renderFigure } from '../../../core/charts/render';
import { Terms } from '../basic/Terms';
import SaveChart from './SaveChart';
import { useWidth } from './useWidth';
import '../../styles/charts.css';

function Chart({ figure }: { figure: Figure }) {
  const [box, measured] = useWidth<HTMLDivElement>();
  // Deferred, so that React can stop between charts to let motion events through.
  const width = useDeferredValue(measured);
  // The renderer escapes all text, so a label cannot become markup.
  const svg = useMemo(() => ({ __html: width > 0 ? renderFigure(figure, { width }) : '' }), [figure, width]);
  return (
    <figure className="chart">
      <figcaption>
        <strong>{figure.title}</strong>
        <span className="help">{figure.caption}</span>
      </figcaption>
      <Terms text={`${figure.title} ${figure.caption}`} beside />
      <div ref={box} dangerouslySetInnerHTML={svg} />
      <SaveChart of={figure.title} figures={() => [figure]} />
    </figure>
  );
}

export default function Charts({ figures }: { figures: readonly Figure[] }) {
  return (
    <div className="charts">
      {figures.map((figure) => (
        <Chart key={figure.id} figure={figure} />
      ))}
    </div>
  );
}
