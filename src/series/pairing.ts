import { contains, lengthOf, wholeSteps, type Day, type Period, type Step } from './calendar.js';

/** A value for each day from `from` on. NaN marks a day that the model's calendar lacks. */
export interface DailySeries {
  from: Day;
  values: Float64Array;
}

/** Measured values, each under the first day of its day, month or year. */
export interface Observed {
  step: Step;
  values: Map<Day, number>;
}

export type Aggregation = 'sum' | 'mean';

/** One point of comparison: a day, month or year, the days of it that count, and what was measured (or NaN). */
export interface Bin {
  start: Day;
  spans: Period[];
  observed: number;
}

const FINENESS: Record<Step, number> = { daily: 3, monthly: 2, yearly: 1 };

export const canAggregate = (from: Step, to: Step): boolean => FINENESS[from] >= FINENESS[to];

export interface PairingRule {
  step: Step;
  aggregation: Aggregation;
  /** The share of a month's or year's days that must have been measured. */
  coverage: number;
  /** Days that the model does not simulate. */
  absentDays: ReadonlySet<Day>;
}

/**
 * The bins of a period. Finer observations are aggregated, and a bin then spans only the measured days, so that the
 * simulation is aggregated over the very same days.
 */
export function makeBins(period: Period, observed: Observed | undefined, rule: PairingRule): Bin[] {
  const isSimulated = ({ from, to }: Period): boolean => from !== to || !rule.absentDays.has(from);
  return wholeSteps(period, rule.step)
    .filter(isSimulated)
    .map((whole) => {
      const unmeasured = { start: whole.from, spans: [whole], observed: NaN };
      if (!observed) return unmeasured;
      if (observed.step === rule.step) return { ...unmeasured, observed: observed.values.get(whole.from) ?? NaN };
      const parts = wholeSteps(whole, observed.step).filter(isSimulated);
      const spans = parts.filter(({ from }) => observed.values.has(from));
      if (spans.length === 0 || daysIn(spans) < rule.coverage * daysIn(parts)) return unmeasured;
      const share = (span: Period): number => (rule.aggregation === 'mean' ? lengthOf(span) / daysIn(spans) : 1);
      const value = spans.reduce((sum, span) => sum + observed.values.get(span.from)! * share(span), 0);
      return { start: whole.from, spans: joined(spans), observed: value };
    });
}

const daysIn = (spans: readonly Period[]): number => spans.reduce((sum, span) => sum + lengthOf(span), 0);

function joined(spans: readonly Period[]): Period[] {
  const runs: Period[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    if (last?.to === span.from - 1) last.to = span.to;
    else runs.push({ ...span });
  }
  return runs;
}

export function aggregate(series: DailySeries, spans: readonly Period[], aggregation: Aggregation): number {
  const covered = { from: series.from, to: series.from + series.values.length - 1 };
  let sum = 0;
  let days = 0;
  for (const span of spans) {
    if (!contains(covered, span)) return NaN;
    for (let day = span.from; day <= span.to; day++) {
      const value = series.values[day - series.from];
      if (Number.isNaN(value)) continue;
      sum += value;
      days++;
    }
  }
  return aggregation === 'mean' ? sum / days : sum;
}
