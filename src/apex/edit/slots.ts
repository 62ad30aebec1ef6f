// The fields that a parameter is written to, and what each holds now.
import { InputError } from '../../base/errors.js';
import type { Home, Parameter } from '../catalogue/types.js';
import type { Dataset, Subarea } from '../dataset.js';
import { numberIn, textIn, type Field } from '../input-file.js';
import {
  cropField,
  curveNumber,
  IMPERVIOUS_LAND_USE,
  layerField,
  OPERATION_KINDS,
  parmField,
  siteField,
  soilField,
} from '../layouts.js';

export interface Slot {
  field: Field;
  /** The value that APEX works with. Undefined where it estimates one, so that there is nothing to multiply or add to. */
  current: number | undefined;
  /** The subarea that the slot serves, where that matters. */
  subarea?: Subarea;
  /** The number that stands in the field for a value. */
  encode(value: number): number;
}

const MOST_LAYERS = 30;
const LAYER_DEPTH_LINE = 4;
const CURVE_NUMBER_LIMITS = { min: 1, max: 99 };

function plainSlot(parameter: Parameter, field: Field, subarea?: Subarea): Slot {
  const held = numberIn(field);
  const current = held !== 0 ? held : parameter.zero === 'unknown' ? undefined : (parameter.zero ?? 0);
  return { field, current, subarea, encode: (value) => value };
}

function soilLayers({ soil }: Subarea): number[] {
  const layers: number[] = [];
  while (layers.length < MOST_LAYERS && numberIn(layerField(soil, LAYER_DEPTH_LINE, layers.length)) > 0)
    layers.push(layers.length);
  return layers;
}

/**
 * CN2 has no field. A negative OPV2 is a curve number, so we write one on each operation that sets the land use, and
 * on the first that can, which takes over from the schedule's own land use.
 */
function curveNumberSlots(subarea: Subarea): Slot[] {
  const { schedule, soil } = subarea;
  const soilGroup = Math.trunc(numberIn(soilField(soil, 2)));
  // APEX takes a drained soil of group C or D for group B.
  const group = subarea.record('management').numberOrZero(6) > 0 ? Math.min(2, soilGroup) : soilGroup;
  if (group < 1 || group > 4)
    throw soil.error(1, `The hydrologic group is ${soilGroup}, so CN2 is unknown. Give it as 1 to 4.`);
  const firstLandUse = subarea.record('links').numberOrZero(11) || schedule.landUse;
  const able = schedule.operations.filter(({ kind }) => !OPERATION_KINDS.withoutLandUse.includes(kind));
  return able.flatMap(({ opv2: field }, position): Slot[] => {
    const held = numberIn(field);
    const landUse = held > 0 ? Math.trunc(held) + firstLandUse - schedule.landUse : firstLandUse;
    if ((held === 0 && position > 0) || (held >= 0 && landUse === IMPERVIOUS_LAND_USE)) return [];
    const current = held < 0 ? -held : curveNumber(landUse, group);
    if (current === undefined)
      throw schedule.file.error(held > 0 ? field.line : 1, `Land use ${landUse} has no curve number. Use 1 to 35.`);
    const { min, max } = CURVE_NUMBER_LIMITS;
    return [{ field, current, subarea, encode: (value) => -Math.min(Math.max(max, current), Math.max(min, value)) }];
  });
}

function cropSlot(parameter: Parameter, field: Field, point: 'whole' | 'fraction' | undefined): Slot {
  if (!point) return plainSlot(parameter, field);
  const whole = Math.trunc(numberIn(field));
  const fraction = Number((numberIn(field) - whole).toFixed(6));
  return point === 'whole'
    ? { field, current: whole, encode: (value) => Math.min(99, Math.max(1, Math.round(value))) + fraction }
    : { field, current: fraction, encode: (value) => whole + Math.min(0.999, Math.max(0.001, value)) };
}

function cropSlots(dataset: Dataset, parameter: Parameter, home: Home & { file: 'CROP' }, crop?: string): Slot[] {
  const sown = dataset.subareas.flatMap(({ schedule }) => schedule.crops);
  return [...new Set(sown.filter(({ name }) => name === crop).map(({ line }) => line))]
    .map((line) => cropField(dataset.table('crops'), line, home.position))
    .filter((field) => /^[\d.+-]/.test(textIn(field)))
    .map((field) => cropSlot(parameter, field, home.point));
}

export function slotsOf(dataset: Dataset, parameter: Parameter, subareas: readonly Subarea[], crop?: string): Slot[] {
  const { home } = parameter;
  switch (home.file) {
    case 'PARM':
      return [plainSlot(parameter, parmField(dataset.table('parms'), home.number))];
    case 'APEXCONT':
      return [plainSlot(parameter, dataset.controlField(parameter.name))];
    case 'SIT':
      return [plainSlot(parameter, siteField(dataset.site, home.position))];
    case 'SUB':
      return subareas.map((each) => plainSlot(parameter, each.record(home.record).field(home.position), each));
    case 'SOL':
      return subareas.flatMap((each) =>
        'position' in home
          ? plainSlot(parameter, soilField(each.soil, home.position), each)
          : soilLayers(each).map((layer) => plainSlot(parameter, layerField(each.soil, home.layerLine, layer), each)),
      );
    case 'OPC':
      if (dataset.isForApexGraze)
        throw new InputError(`${parameter.name} cannot be written to APEXgraze's operations. Leave it out.`);
      return subareas.flatMap(curveNumberSlots);
    case 'CROP':
      if (!crop)
        throw new InputError(
          `${parameter.name} belongs to a crop. Name one, as in "crop: ${dataset.crops[0] ?? 'CORN'}".`,
        );
      return cropSlots(dataset, parameter, home, crop);
  }
}
