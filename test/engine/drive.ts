import type { Method, Outcome } from '../../src/engine/method.js';

export type Model = (values: number[], run: number) => Partial<Outcome>;

export const cube = (count: number, min = 0, max = 1) => Array.from({ length: count }, () => ({ min, max }));

export function outcomeOf(run: number, values: number[], own: Partial<Outcome> = {}): Outcome {
  const blank = { failed: false, objective: 0, violation: 0, constraints: [], logLikelihood: 0, simulated: () => [] };
  return { run, values, ...blank, ...own };
}

/** Runs a method as a study does. The `finished` runs are told again without being asked for. */
export function drive(method: Method, model: Model, finished: Outcome[] = []): Outcome[] {
  const outcomes = [...finished];
  let told = 0;
  for (let run = outcomes.length + 1; run <= method.runs; run++) {
    while (told < method.needs(run)) method.tell(outcomes[told++]);
    const values = method.ask(run);
    outcomes.push(outcomeOf(run, values, model(values, run)));
  }
  while (told < outcomes.length) method.tell(outcomes[told++]);
  return outcomes;
}

export const samplesOf = (method: Method) => Array.from({ length: method.runs }, (_, i) => method.ask(i + 1));
export const valuesOf = (outcomes: Outcome[]) => outcomes.map(({ values }) => values);

export const bestOf = (outcomes: Outcome[]) =>
  outcomes.filter(({ failed, violation }) => !failed && violation === 0).sort((a, b) => a.objective - b.objective)[0];

export const largestGap = (a: readonly number[], b: readonly number[]) =>
  a.length === b.length ? Math.max(...a.map((value, i) => Math.abs(value - b[i]))) : Infinity;
