import { describe, expect, it } from 'vitest';
import { dayOf, wholeSteps } from '../../src/series/calendar.js';
import { aggregate, canAggregate, makeBins, type Observed, type PairingRule } from '../../src/series/pairing.js';

const YEAR = { from: dayOf(2000, 1, 1), to: dayOf(2000, 12, 31) };
const FEBRUARY = { from: dayOf(2000, 2, 1), to: dayOf(2000, 2, 29) };
const rule = (own: Partial<PairingRule> = {}): PairingRule => ({
  step: 'monthly',
  aggregation: 'sum',
  coverage: 1,
  absentDays: new Set(),
  ...own,
});
const DATES = Array.from({ length: 29 }, (_, i) => i + 1);
/** Each day of February but the missing ones, with its date as its value. */
const daily = (...missing: number[]): Observed => ({
  step: 'daily',
  values: new Map(DATES.filter((date) => !missing.includes(date)).map((date) => [dayOf(2000, 2, date), date])),
});
const observedIn = (...args: Parameters<typeof makeBins>) => makeBins(...args).map(({ observed }) => observed);

describe('pairing', () => {
  it('aggregates only to the same or a longer step', () => {
    expect([
      canAggregate('daily', 'yearly'),
      canAggregate('monthly', 'monthly'),
      canAggregate('monthly', 'daily'),
    ]).toEqual([true, true, false]);
  });

  it('keeps a bin for every step, measured or not, and takes zero as a measurement', () => {
    const monthly: Observed = { step: 'monthly', values: new Map([[FEBRUARY.from, 0]]) };
    expect(observedIn({ from: YEAR.from, to: dayOf(2000, 4, 15) }, monthly, rule())).toEqual([NaN, 0, NaN]);
    expect(observedIn(FEBRUARY, undefined, rule())).toEqual([NaN]);
  });

  it('sums or averages days', () => {
    expect(observedIn(FEBRUARY, daily(), rule())).toEqual([435]);
    expect(observedIn(FEBRUARY, daily(), rule({ aggregation: 'mean' }))[0]).toBeCloseTo(15, 12);
  });

  it("weights months by their days in a year's mean", () => {
    const values = new Map(wholeSteps(YEAR, 'monthly').map(({ from }) => [from, from === FEBRUARY.from ? 366 : 0]));
    const [mean] = observedIn(YEAR, { step: 'monthly', values }, rule({ step: 'yearly', aggregation: 'mean' }));
    expect(mean).toBeCloseTo(29, 12);
  });

  it('compares a month with gaps over its measured days alone, if it has enough', () => {
    const [bin] = makeBins(FEBRUARY, daily(10, 11), rule({ coverage: 0.9 }));
    expect(bin.observed).toBe(414);
    expect(aggregate({ from: FEBRUARY.from, values: Float64Array.from(DATES) }, bin.spans, 'sum')).toBe(414);
    expect(observedIn(FEBRUARY, daily(10, 11, 12), rule({ coverage: 0.9 }))).toEqual([NaN]);
  });

  it('takes a month that has exactly the share asked for', () => {
    const april = { from: dayOf(2000, 4, 1), to: dayOf(2000, 4, 30) };
    for (const [coverage, days] of [
      [0.1, 3],
      [0.7, 21],
      [0.8, 24],
      [0.9, 27],
    ]) {
      const values = new Map(DATES.slice(0, days).map((date) => [dayOf(2000, 4, date), 1]));
      expect(observedIn(april, { step: 'daily', values }, rule({ coverage }))).toEqual([days]);
    }
  });

  it('leaves out a leap day that the model skips, on both sides', () => {
    const absentDays = new Set([FEBRUARY.to]);
    expect(observedIn(FEBRUARY, daily(), rule({ absentDays, step: 'daily' }))).toEqual(DATES.slice(0, 28));
    expect(observedIn(FEBRUARY, daily(), rule({ absentDays }))).toEqual([406]);
    const values = Float64Array.from(DATES, (date) => (date === 29 ? NaN : date));
    expect(aggregate({ from: FEBRUARY.from, values }, [FEBRUARY], 'mean')).toBe(14.5);
  });

  it('gives no value for days that the simulation does not reach', () => {
    expect(aggregate({ from: FEBRUARY.from, values: new Float64Array(28) }, [FEBRUARY], 'sum')).toBeNaN();
  });
});
