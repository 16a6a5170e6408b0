import uPlot from 'uplot';

const line = uPlot.paths.linear!();

// A line that travels this many times the plot's width up and down has become a solid band to the eye.
const DENSE_TRAVEL = 10;
const COLUMN_PX = 2;

/**
 * Draws a series as a line, or where that would be a thicket, as the band that it covers. Dashing hundreds of strokes
 * of the plot's whole height takes longer than a frame, and shows nothing more.
 */
export const lineOrBand: uPlot.Series.PathBuilder = (plot, series, from, to) => {
  const band = new Path2D();
  const [thinnest, column] = [devicePixelRatio, COLUMN_PX * devicePixelRatio];
  let travel = 0;
  let open: { left: number; top: number; bottom: number; y: number } | undefined;
  for (let i = from; i <= to; i++) {
    const value = plot.data[series][i];
    if (value == null) {
      open = undefined;
      continue;
    }
    const [x, y] = [Math.round(plot.valToPos(plot.data[0][i], 'x', true)), plot.valToPos(value, 'y', true)];
    if (open) {
      travel += Math.abs(y - open.y);
      open = { left: open.left, top: Math.min(open.top, y), bottom: Math.max(open.bottom, y), y };
      if (x - open.left < column && i < to) continue;
      band.rect(
        open.left,
        Math.round(open.top),
        x - open.left,
        Math.max(Math.round(open.bottom - open.top), thinnest),
      );
    }
    open = { left: x, top: y, bottom: y, y };
  }
  const dense = travel > DENSE_TRAVEL * plot.bbox.width && to - from > plot.bbox.width / column / 2;
  return dense ? { stroke: null, fill: band } : { ...line(plot, series, from, to), fill: null };
};
