// A local linear model of many responses at once, by weighted ridge regression through the centre.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { mean } from './summary.js';

/** Runs within about this distance of the centre, in the unit cube, count in full. */
const NEAR = 0.15;
const RIDGE = 0.003;
/** No parameter counts for less than this in a distance, lest it be written off for good. */
const LEAST_RELEVANCE = 0.05;

/** `offsets` and `changes` have a row for each run. The result has a row for each parameter. */
export function localSlopes(offsets: number[][], changes: number[][]): number[][] {
  const [x, y] = [new Matrix(offsets), new Matrix(changes)];
  const fit = (relevance: readonly number[]): number[][] => {
    const weights = offsets.map(
      (row) => (1 + row.reduce((sum, d, i) => sum + relevance[i] * d * d, 0) / NEAR ** 2) ** -2,
    );
    const weighted = x.transpose().mulRowVector(weights);
    const normal = weighted.mmul(x);
    relevance.forEach((value, i) => {
      for (let j = 0; j < i; j++) normal.set(i, j, normal.get(j, i));
      normal.set(i, i, normal.get(i, i) + RIDGE / value);
    });
    return new CholeskyDecomposition(normal).solve(weighted.mmul(y)).to2DArray();
  };
  const sizes = fit(offsets[0].map(() => 1)).map((row) => Math.hypot(...row));
  const usual = mean(sizes) || 1;
  return fit(sizes.map((size) => LEAST_RELEVANCE + size / usual));
}
