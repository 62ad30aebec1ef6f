import { listOf } from '../../base/text.js';
import type { Subarea } from '../dataset.js';
import { numberIn } from '../input-file.js';
import { OPERATION_KINDS, siteField, type SubareaRecord } from '../layouts.js';
import type { Condition } from './types.js';

const CURE = 'Leave it out, or change the dataset.';

export const needsPet =
  (method: string, ...codes: number[]): Condition =>
  (dataset) =>
    codes.includes(dataset.option('IET'))
      ? undefined
      : `has no effect: it needs ${method} PET (IET = ${codes[0]}), and APEXCONT.DAT has IET = ${dataset.option('IET')}. ${CURE}`;

export const needsCurveNumberMethod =
  (code: number): Condition =>
  (dataset, subareas) => {
    const codes = [...new Set(subareas.map((each) => each.record('links').number(7) || dataset.option('NVCN')))];
    return codes.includes(code)
      ? undefined
      : `has no effect: it needs NVCN = ${code}, and the dataset has NVCN = ${listOf(codes)}. ${CURE}`;
  };

export const needsErosionEquation =
  (name: string, code: number): Condition =>
  (dataset) => {
    const driver = numberIn(dataset.controlField('DRV'));
    return driver === code
      ? undefined
      : `has no effect: it needs ${name} (DRV = ${code}), and APEXCONT.DAT has DRV = ${driver}. ${CURE}`;
  };

export const needsGreenAmpt: Condition = (dataset) =>
  dataset.option('INFL') > 0
    ? undefined
    : `has no effect: it needs Green and Ampt infiltration, and APEXCONT.DAT has INFL = 0. ${CURE}`;

export const needsAboveZero =
  (name: string): Condition =>
  (dataset) =>
    numberIn(dataset.controlField(name)) > 0 ? undefined : `has no effect while ${name} in APEXCONT.DAT is 0. ${CURE}`;

const needsSome =
  (what: string, has: (subarea: Subarea) => boolean): Condition =>
  (_, subareas) =>
    subareas.some(has) ? undefined : `has no effect: no subarea that it reaches has ${what}. ${CURE}`;

export const needsDrains = needsSome('drains (IDR > 0)', (each) => each.record('management').numberOrZero(6) > 0);
export const needsRoutedReach = needsSome('a reach with inflow', (each) => !each.headwater);
export const needsIrrigation = needsSome(
  'irrigation',
  (each) =>
    each.record('management').numberOrZero(1) > 0 ||
    each.schedule.operations.some(({ kind }) => OPERATION_KINDS.irrigate.includes(kind)),
);

/** Such operations take the curve number of the schedule's land use, for which there is no field to write to. */
export const schedulesStartWithLandUse: Condition = (_, subareas) => {
  const late = subareas.filter(
    ({ schedule }) => !schedule.operations[0] || OPERATION_KINDS.withoutLandUse.includes(schedule.operations[0].kind),
  );
  if (late.length === 0) return undefined;
  const files = listOf([...new Set(late.map(({ schedule }) => schedule.file.name))]);
  return `does not reach the start of each rotation in ${files}: APEX takes no curve number from fertilising, spraying or irrigating. Put a tillage, sowing or harvest operation first.`;
};

export const overriddenBySite =
  (name: string, position: number): Condition =>
  (dataset) =>
    numberIn(siteField(dataset.site, position)) > 0
      ? `has no effect: ${name} on line 4 of ${dataset.site.name} overrides it. Set ${name} to 0 there.`
      : undefined;

export const overriddenBySubareas =
  (name: string, record: SubareaRecord, position: number): Condition =>
  (dataset, subareas) => {
    const ids = subareas.filter((each) => each.record(record).numberOrZero(position) > 0).map(({ id }) => id);
    if (ids.length === 0) return undefined;
    const reach = ids.length === subareas.length ? 'has no effect' : `has no effect in subarea ${listOf(ids)}`;
    return `${reach}: ${name} in ${dataset.subareaFile.name} overrides it. Set ${name} to 0 there, or change ${name} instead.`;
  };
