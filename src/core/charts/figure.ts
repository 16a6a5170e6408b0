interface Titled {
  /** Unique within a report, and safe as a file name: `confusion-matrix`. */
  id: string;
  title: string;
  /** One sentence on how to read the chart. */
  caption: string;
}

interface Axes {
  xLabel: string;
  yLabel: string;
}

/** A series whose `label` is set belongs to that activity, and takes its colour. */
export interface Series {
  name: string;
  label?: string;
  x: number[];
  y: number[];
}

export interface LinesFigure extends Titled, Axes {
  kind: 'lines';
  series: Series[];
}

export interface ScatterFigure extends Titled, Axes {
  kind: 'scatter';
  series: Series[];
}

export interface HeatmapFigure extends Titled, Axes {
  kind: 'heatmap';
  rows: string[];
  columns: string[];
  /** Rows × columns. */
  values: number[][];
  /** `count` is shaded by its share of the row, `share` runs from 0 to 1, and `signed` is centred on 0. */
  scale: 'count' | 'share' | 'signed';
}

export interface BarsFigure extends Titled {
  kind: 'bars';
  unit: string;
  categories: string[];
  /** Whether the categories are activities, and so take their colours. */
  ofLabels: boolean;
  /** Each series has one value for each category. */
  series: { name: string; values: number[] }[];
}

/** Labelled stretches along one time axis, in seconds. */
export interface StripsFigure extends Titled {
  kind: 'strips';
  rows: { name: string; spans: { start: number; end: number; label: string }[] }[];
}

/** A chart as plain data. Recipes and evaluations describe their charts so, and one renderer draws them all. */
export type Figure = LinesFigure | ScatterFigure | HeatmapFigure | BarsFigure | StripsFigure;
