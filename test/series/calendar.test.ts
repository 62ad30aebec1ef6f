import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  contains,
  dateOf,
  dayOf,
  existingDay,
  hull,
  isoDay,
  leapDaysIn,
  lengthOf,
  overlaps,
  parseIsoDay,
  periodText,
  stepAround,
  stepLabel,
  wholeSteps,
} from '../../src/series/calendar.js';

const period = (from: string, to: string) => ({ from: parseIsoDay(from)!, to: parseIsoDay(to)! });

describe('the calendar', () => {
  it('counts days from 1970, back to year 1', () => {
    expect([dayOf(1970, 1, 1), dayOf(2000, 3, 1), dayOf(1, 1, 1)]).toEqual([0, 11_017, -719_162]);
    expect(isoDay(dayOf(12, 3, 4))).toBe('0012-03-04');
  });

  it('turns any day into a date or text and back', () => {
    const property = fc.property(fc.integer({ min: dayOf(1, 1, 1), max: dayOf(9999, 12, 31) }), (day) => {
      const { year, month, date } = dateOf(day);
      expect([existingDay(year, month, date), parseIsoDay(isoDay(day))]).toEqual([day, day]);
    });
    fc.assert(property, { seed: 1 });
  });

  it.each([
    '1900-02-29',
    '2001-02-29',
    '2001-04-31',
    '2001-13-01',
    '2001-01-00',
    '0000-01-01',
    '01-02-03',
    '2001-01-01x',
  ])('knows that %s is no day', (text) => expect(parseIsoDay(text)).toBeUndefined());

  it('finds leap days', () => {
    expect(leapDaysIn(period('1896-03-01', '1904-02-29')).map(isoDay)).toEqual(['1904-02-29']);
    expect(leapDaysIn(period('1999-01-01', '2004-02-28')).map(isoDay)).toEqual(['2000-02-29']);
  });

  it('finds and labels the step around a day', () => {
    const steps = ['daily', 'monthly', 'yearly'] as const;
    expect(steps.map((step) => lengthOf(stepAround(dayOf(2000, 2, 10), step)))).toEqual([1, 29, 366]);
    expect(steps.map((step) => stepLabel(dayOf(2000, 2, 10), step))).toEqual(['2000-02-10', '2000-02', '2000']);
  });

  it('leaves out the steps that a period cuts', () => {
    const winter = period('1999-11-02', '2000-02-28');
    expect(wholeSteps(winter, 'monthly').map(periodText)).toEqual([
      '1999-12-01 to 1999-12-31',
      '2000-01-01 to 2000-01-31',
    ]);
    expect(wholeSteps(winter, 'yearly')).toEqual([]);
    expect(wholeSteps(period('1999-01-01', '2003-12-31'), 'daily')).toHaveLength(1826);
  });

  it('includes both ends of a period', () => {
    const [a, b, c] = [1, 5, 6].map((from) => ({ from, to: from + 4 }));
    expect([overlaps(a, b), overlaps(a, c), contains(a, a), contains(a, b)]).toEqual([true, false, true, false]);
    expect(hull([c, a])).toEqual({ from: 1, to: 10 });
  });
});
