import { isLeapYear } from '../series/calendar.js';

export interface CalendarDay {
  year: number;
  month: number;
  date: number;
  dayOfYear: number;
}

export type Calendar = readonly CalendarDay[];

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The simulated days. They end on 31 December, and with LPYR = 1 every year has 365. */
export function calendarOf(
  firstYear: number,
  firstMonth: number,
  firstDate: number,
  years: number,
  skipsLeapDays: boolean,
): Calendar {
  const days: CalendarDay[] = [];
  for (let year = firstYear; year < firstYear + years; year++) {
    let dayOfYear = 0;
    for (let month = 1; month <= 12; month++) {
      const length = month === 2 && isLeapYear(year) && !skipsLeapDays ? 29 : MONTH_LENGTHS[month - 1];
      for (let date = 1; date <= length; date++) {
        dayOfYear++;
        if (year > firstYear || month * 100 + date >= firstMonth * 100 + firstDate)
          days.push({ year, month, date, dayOfYear });
      }
    }
  }
  return days;
}

/** A number that sorts as the dates do. */
export const dateKey = (year: number, month: number, date: number): number => year * 10_000 + month * 100 + date;
