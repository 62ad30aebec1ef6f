// Predicts a term's loss near the best run, from a model of its simulated series.
import { INDICATORS, measuredPoints, scaleOf, type Target } from './objective.js';
import { localSlopes } from './slopes.js';
import { momentsOf, statisticsFrom } from './statistics.js';

const MOST_POINTS = 200;

/** A prediction for an offset from the best run, in the unit cube. */
export type Prediction = (offset: readonly number[]) => number;

export function lossModel(
  target: Target,
  best: Float64Array,
  offsets: number[][],
  series: readonly Float64Array[],
): Prediction {
  const { loss, logarithmic } = INDICATORS[target.indicator];
  const measured = measuredPoints(target, 'calibration');
  const scale = scaleOf(
    target.indicator,
    measured.map((i) => target.observed[i]),
  );
  const root = (value: number): number => (logarithmic ? scale(value) : Math.sign(value) * Math.sqrt(Math.abs(value)));
  const moved = target.observed.map((_, i) =>
    series.reduce((sum, own) => sum + Math.abs(scale(own[i]) - scale(best[i])), 0),
  );
  const points = measured.sort((a, b) => moved[b] - moved[a]).slice(0, MOST_POINTS);
  const observed = points.map((i) => scale(target.observed[i]));
  const centre = Float64Array.from(points, (i) => root(best[i]));
  const slopes = localSlopes(
    offsets,
    series.map((own) => points.map((i, k) => root(own[i]) - centre[k])),
  );
  const values = centre.slice();
  return (offset) => {
    values.set(centre);
    offset.forEach((d, i) => {
      if (d !== 0) for (let k = 0; k < values.length; k++) values[k] += d * slopes[i][k];
    });
    if (!logarithmic) for (let k = 0; k < values.length; k++) values[k] *= Math.abs(values[k]);
    return loss(statisticsFrom(momentsOf(observed, values)));
  };
}

export function valueModel(best: number, offsets: number[][], values: readonly number[]): Prediction {
  const slopes = localSlopes(
    offsets,
    values.map((value) => [value - best]),
  );
  return (offset) => offset.reduce((sum, d, i) => sum + d * slopes[i][0], best);
}
