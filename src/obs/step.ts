import { basename } from 'node:path';
import { InputError } from '../base/errors.js';
import { dateOf, isoDay, stepAround, stepLabel, type Day, type Step } from '../series/calendar.js';
import { canAggregate } from '../series/pairing.js';
import type { Reading, Row } from './types.js';

const NAME_CLUES: [Step, RegExp][] = [
  ['daily', /daily/i],
  ['monthly', /monthly/i],
  ['yearly', /yearly|annual|^(obs_crop|crop_yield)\./i],
];

/** The step that the settings or else the file's name give. */
export function claimedStep({ file, settings }: Reading): Step | undefined {
  const named = NAME_CLUES.filter(([, clue]) => clue.test(basename(file)));
  return settings.step ?? (named.length === 1 ? named[0][0] : undefined);
}

/** No one samples on the first of twelve months running, New Year's Day among them. */
const MONTHS_OF_PROOF = 12;

/** What a value stands for. A date such as 1998-01-01 may be a day, or the label of a month or a year. */
export function stepOf(reading: Reading, days: readonly Day[], precision: Step, rows: readonly Row[]): Step {
  const { file, settings, notes } = reading;
  const claimed = claimedStep(reading);
  const claim = settings.step ? `obs: { step: ${claimed} } is set` : `The file's name says ${claimed}`;
  const { line } = rows[0];
  if (claimed && claimed !== precision) {
    if (!canAggregate(precision, claimed)) {
      throw new InputError(
        `${claim}, but the dates are ${precision}. Complete the dates, or set obs: { step: ${precision} }.`,
        { file, line },
      );
    }
    const second = secondInStep(days, claimed);
    if (second < 0) return claimed;
    throw new InputError(
      `${claim}, but this is a second date in ${stepLabel(days[second], claimed)}. Remove it, or set obs: { step: ${precision} } if the values are ${precision}.`,
      { file, line: rows[second].line },
    );
  }
  if (precision !== 'daily' || settings.step || secondInStep(days, 'monthly') >= 0) return precision;

  const isEdge = (['from', 'to'] as const).some((edge) =>
    days.every((day) => stepAround(day, 'monthly')[edge] === day),
  );
  const isMonthly = isEdge && longestRun(days) >= MONTHS_OF_PROOF;
  if (isMonthly) {
    const [taken, other] = claimed ? ['daily', 'monthly'] : ['monthly', 'daily'];
    const message = `There is one date a month, always the first or the last day, and the values are taken as ${taken}. If they are ${other}, set obs: { step: ${other} }.`;
    notes.push({ message, line });
  }
  if (claimed) return claimed;
  if (isMonthly) return 'monthly';
  throw new InputError(
    `No month has more than one date, so the value of ${isoDay(days[0])} could be that of a day, a month or a year. Say which: obs: { step: daily }, monthly or yearly.`,
    { file, line },
  );
}

/** Where a step gets a second, different date, or -1. */
function secondInStep(days: readonly Day[], step: Step): number {
  const seen = new Map<Day, Day>();
  return days.findIndex((day) => {
    const { from } = stepAround(day, step);
    if (!seen.has(from)) seen.set(from, day);
    return seen.get(from) !== day;
  });
}

/** The most months in a row that have a date. */
function longestRun(days: readonly Day[]): number {
  const months = [...new Set(days)].map(dateOf).map(({ year, month }) => year * 12 + month);
  let [run, longest] = [0, 0];
  for (const [at, month] of months.sort((a, b) => a - b).entries()) {
    run = month === months[at - 1] + 1 ? run + 1 : 1;
    longest = Math.max(longest, run);
  }
  return longest;
}
