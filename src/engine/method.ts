export interface Range {
  min: number;
  max: number;
}

/** What a method learns of one run. */
export interface Outcome {
  run: number;
  /** The values as they fitted into the input files, which may differ from the proposal in the last digits. */
  values: readonly number[];
  failed: boolean;
  objective: number;
  /** Zero inside the constraints, and growing with the distance from them. */
  violation: number;
  constraints: readonly number[];
  logLikelihood: number;
  /** Each term's simulated series, read on demand. */
  simulated(): Float64Array[];
}

/**
 * A method proposes and is told; it knows nothing of workers. Outcomes are told in the order of the runs, and when
 * run k is asked for, exactly the first `needs(k)` have been told. `ask` changes no state, so a study is continued
 * by telling the finished runs again.
 */
export interface Method {
  readonly runs: number;
  needs(run: number): number;
  ask(run: number): number[];
  tell(outcome: Outcome): void;
}

/** A method whose runs are all known beforehand. */
export function fixedDesign(runs: number, ranges: readonly Range[], unitPoint: (index: number) => number[]): Method {
  return { runs, needs: () => 0, ask: (run) => fromUnit(unitPoint(run - 1), ranges), tell: () => {} };
}

export function fromUnit(point: ArrayLike<number>, ranges: readonly Range[]): number[] {
  return ranges.map(({ min, max }, i) => clamp(min + point[i] * (max - min), min, max));
}

export function toUnit(values: readonly number[], ranges: readonly Range[]): number[] {
  return ranges.map(({ min, max }, i) => (values[i] - min) / (max - min));
}

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

export type Standing = Pick<Outcome, 'objective' | 'violation'>;

/** Deb's (2000) rule: inside the constraints beats outside, and outside, the nearer wins. A tie goes to `a`. */
export function isNoWorse(a: Standing, b: Standing): boolean {
  return a.violation === b.violation ? a.objective <= b.objective : a.violation < b.violation;
}
