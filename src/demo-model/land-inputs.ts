// Soils, operation schedules and crops.
import { numberIn, type InputFile } from '../apex/input-file.js';
import {
  cropField,
  cropName,
  curveNumber,
  FILE_ROLES,
  layerField,
  numberedRows,
  OPERATION_KINDS,
  operationFields,
  soilField,
  tillageKindField,
} from '../apex/layouts.js';
import { mistyped, notListed, reading, type Folder } from './folder.js';

export interface Layer {
  topM: number;
  /** The water that it holds at the wilting point, at field capacity and when saturated. */
  wiltingMm: number;
  capacityMm: number;
  saturatedMm: number;
  conductivityMmH: number;
}

export interface Soil {
  /** 1 for A to 4 for D. */
  group: number;
  layers: Layer[];
  /** Of the top layer, in percent. */
  sand: number;
  silt: number;
  carbon: number;
}

const PARTICLE_DENSITY = 2.65;
const MOST_LAYERS = 10;

/** A zero is unknown, and takes the value of an ordinary loam. */
export function readSoil(file: InputFile): Soil {
  const value = (line: number, layer: number): number => numberIn(layerField(file, line, layer));
  const layers: Layer[] = [];
  for (let i = 0, topM = 0; i < MOST_LAYERS && value(4, i) > topM; topM = value(4, i++)) {
    const thicknessMm = 1000 * (value(4, i) - topM);
    const porosity = 1 - (value(5, i) || 1.35) / PARTICLE_DENSITY;
    const capacity = Math.min(value(7, i) || 0.3, 0.95 * porosity);
    const wilting = Math.min(value(6, i) || 0.13, 0.9 * capacity);
    layers.push({
      topM,
      wiltingMm: wilting * thicknessMm,
      capacityMm: capacity * thicknessMm,
      saturatedMm: porosity * thicknessMm,
      conductivityMmH: value(22, i) || 10,
    });
  }
  const group = numberIn(soilField(file, 2));
  if (layers.length === 0 || ![1, 2, 3, 4].includes(group)) throw mistyped(file);
  return { group, layers, sand: value(8, 0), silt: value(9, 0) || 40, carbon: value(13, 0) || 1 };
}

// prettier-ignore
const CROP_COLUMNS = {
  WA: 1, HI: 2, TOP: 3, TBS: 4, DMLA: 5, DLAI: 6, DLAP1: 7, DLAP2: 8, RLAD: 9, HMX: 15, RDMX: 16, BN2: 28, BP2: 31,
  IDC: 39, RWPC1: 45, RWPC2: 46, EXTC: 57,
};

export type Crop = { name: string } & Record<keyof typeof CROP_COLUMNS, number>;

function readCrop(file: InputFile, line: number): Crop {
  const values = Object.entries(CROP_COLUMNS).map(([name, position]) => {
    const field = cropField(file, line, position);
    // Older crop files have a remark where newer ones have EXTC.
    return [name, name === 'EXTC' ? Number(file.line(line).slice(field.start, field.end)) || 0.65 : numberIn(field)];
  });
  return { name: cropName(file, line), ...Object.fromEntries(values) };
}

export type Action =
  | { kind: 'plant'; crop: number; heatUnits: number }
  /** `forageShare` is the share of the standing crop that is cut for hay, or zero for a grain harvest. */
  | { kind: 'harvest'; forageShare: number }
  | { kind: 'kill' }
  | { kind: 'fertilise'; nitrogenKgHa: number; phosphorusKgHa: number }
  | { kind: 'spray'; gramsHa: number }
  | { kind: 'till'; buriedShare: number };

export interface Operation {
  /** Of the rotation, from 1. */
  year: number;
  month: number;
  date: number;
  /** CN2 from this operation on, unless it is of a kind that has no say in the land use. */
  curveNumber?: number;
  action: Action;
}

export interface Schedule {
  /** CN2 of the land use that the file names. It holds if no operation gives one. */
  curveNumber: number;
  operations: Operation[];
  crops: Crop[];
}

const KILL = 1;
const SPRAY = 7;
const FERTILISER_LINE = 7;
const TILLAGE_COLUMNS = { EMX: 16, ORHI: 25 };

function fromRow<T>(table: InputFile, number: number, title: string, read: (line: number) => T): T {
  const line = numberedRows(table).get(number);
  if (line === undefined) throw notListed(number, title);
  return reading(table, () => read(line));
}

/** Tillage, crop and fertiliser numbers are looked up, and so is each operation's curve number for a soil group. */
export function readSchedule(folder: Folder, file: InputFile, group: number, subareaLandUse: number): Schedule {
  const tillage = folder.table(FILE_ROLES.tillage);
  const crops: Crop[] = [];

  function lookUp(landUse: number): number {
    const found = curveNumber(landUse, group);
    if (found === undefined) throw mistyped(file);
    return found;
  }

  function sown(number: number): number {
    const table = folder.table(FILE_ROLES.crops);
    const crop = fromRow(table, number, 'CROP', (line) => readCrop(table, line));
    if (!crops.some(({ name }) => name === crop.name)) crops.push(crop);
    return crops.findIndex(({ name }) => name === crop.name);
  }

  function fertilising(number: number, kgHa: number): Action {
    const table = folder.table(FERTILISER_LINE);
    const [n, p] = fromRow(table, number, 'FERT', (line) =>
      [14, 22].map((start) => numberIn(table.fixed(line, start, 8))),
    );
    return { kind: 'fertilise', nitrogenKgHa: n * kgHa, phosphorusKgHa: p * kgHa };
  }

  function actionOn(line: number, kind: number, tool: (name: keyof typeof TILLAGE_COLUMNS) => number): Action {
    const { crop, opv1 } = operationFields(file, line);
    if (OPERATION_KINDS.plant.includes(kind))
      return { kind: 'plant', crop: sown(numberIn(crop)), heatUnits: numberIn(opv1) || 1500 };
    if (OPERATION_KINDS.harvest.includes(kind)) return { kind: 'harvest', forageShare: tool('ORHI') };
    if (OPERATION_KINDS.fertilise.includes(kind)) return fertilising(numberIn(file.fixed(line, 24, 5)), numberIn(opv1));
    if (kind === SPRAY) return { kind: 'spray', gramsHa: 1000 * numberIn(operationFields(file, line).opv2) };
    return kind === KILL ? { kind: 'kill' } : { kind: 'till', buriedShare: tool('EMX') };
  }

  return reading(file, () => {
    const first = lookUp(subareaLandUse || numberIn(file.fixed(1, 0, 4)));
    const operations: Operation[] = [];
    for (let line = 2, current = first; line < file.lineCount && numberIn(file.fixed(line, 0, 3)) > 0; line++) {
      const fields = operationFields(file, line);
      const [year, month, date, code, opv2] = [fields.year, fields.month, fields.date, fields.code, fields.opv2].map(
        numberIn,
      );
      const [kind, row] = fromRow(tillage, code, 'TILL', (row) => [numberIn(tillageKindField(tillage, row)), row]);
      const tool = (name: keyof typeof TILLAGE_COLUMNS): number =>
        reading(tillage, () => numberIn(tillage.fixed(row, 11 + 8 * TILLAGE_COLUMNS[name], 8)));
      const setsLandUse = !OPERATION_KINDS.withoutLandUse.includes(kind);
      if (setsLandUse && opv2 !== 0) current = opv2 < 0 ? -opv2 : lookUp(opv2);
      operations.push({
        year,
        month,
        date,
        curveNumber: setsLandUse ? current : undefined,
        action: actionOn(line, kind, tool),
      });
    }
    return { curveNumber: first, operations, crops };
  });
}
