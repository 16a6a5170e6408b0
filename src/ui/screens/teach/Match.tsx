import type { Figure, Series } from '../../../core/charts/figure';

const AXES = ['Across', 'Along', 'Through'];

function pathOf({ x, y }: Series, reach: number): string {
  return `M${x.map((share, i) => `${share} ${((-28 * y[i]) / reach).toFixed(1)}`).join('L')}`;
}

/** The chart of a match, with each of the phone's axes apart. It keeps its size when there is none. */
export function Match({ figure }: { figure?: Figure }) {
  const series = figure?.kind === 'lines' ? figure.series : [];
  const reach = Math.max(1, ...series.flatMap(({ y }) => y.map(Math.abs)));
  return (
    <figure className="match" data-empty={series.length === 0}>
      <div role="img" aria-label={figure?.title ?? 'No match yet'}>
        {AXES.map((name, axis) => (
          <div key={name}>
            <svg viewBox="-3 -32 106 64">
              {series.length === 0 ? (
                <path className="template" d="M0 0H100" />
              ) : (
                <>
                  <path className="template" d={pathOf(series[AXES.length + axis], reach)} />
                  <path className="yours" d={pathOf(series[axis], reach)} />
                </>
              )}
            </svg>
            {name}
          </div>
        ))}
      </div>
      <figcaption>
        <span className="yours">This try</span>
        <span className="template clipped">
          {figure?.title.replace('Match with', 'Template of') ?? 'Template'}
        </span>
      </figcaption>
    </figure>
  );
}
