// The sample's subareas, soils, schedules and tables. Every value is invented.
import { fileOf, inRows, integers, reals, sparse, zeros } from './columns.js';

export const PLACE = { latitude: 36.5, longitude: -88.5, elevation: 140 };

// Two fields drain into a pasture, whose reach is the outlet. The negative area joins the second field to the first.
// prettier-ignore
const SUBAREAS = [
  { id: 1, title: 'Upper field', soil: 1, schedule: 1, areaHa: 60, channelKm: 0.9, reachKm: 0.9, slope: 0.035, roughness: 0.12 },
  { id: 2, title: 'Clay field', soil: 2, schedule: 1, areaHa: -35, channelKm: 0.7, reachKm: 0.7, slope: 0.025, roughness: 0.12 },
  { id: 3, title: 'Outlet pasture', soil: 1, schedule: 2, areaHa: 55, channelKm: 1.1, reachKm: 0.8, slope: 0.05, roughness: 0.24 },
];

const PEC = 0.9;

function subareaLines({
  id,
  title,
  soil,
  schedule,
  areaHa,
  channelKm,
  reachKm,
  slope,
  roughness,
}: (typeof SUBAREAS)[0]): string[] {
  return [
    `${integers(8, id)}  ${title}`,
    integers(8, ...sparse(12, { 1: soil, 2: schedule, 3: 1, 8: 1 })),
    reals(...sparse(9, { 3: PLACE.latitude, 4: PLACE.longitude })),
    reals(areaHa, channelKm, 0.4, 0.008, 0.05, slope, 60, roughness, 0, 0),
    reals(reachKm, 0.5, 0, 0, 0.006, 0.045, 0, 0.25, 0, 0, 0, 0),
    reals(...zeros(10)),
    reals(...zeros(13)),
    integers(8, ...zeros(14)),
    ...inRows(sparse(20, { 11: PEC }), 10).map((row) => reals(...row)),
    integers(8, ...zeros(10)),
    reals(...zeros(10)),
  ];
}

/** `layers` has the properties by their line in the file. */
function soilFile(title: string, group: number, layers: Record<number, number[]>): string {
  const properties = zeros(21).map((_, i) => reals(...(layers[i + 4] ?? zeros(4))));
  return fileOf([
    title,
    reals(...sparse(10, { 1: 0.14, 2: group })),
    reals(...sparse(10, { 8: 0.03, 9: 0.6 })),
    ...properties,
  ]);
}

// By line: depth, bulk density, wilting point, field capacity, sand, silt, organic carbon, saturated conductivity.
// prettier-ignore
const LOAM = {
  4: [0.15, 0.4, 0.8, 1.2], 5: [1.32, 1.38, 1.44, 1.48], 6: [0.11, 0.12, 0.14, 0.14], 7: [0.27, 0.27, 0.28, 0.27],
  8: [34, 33, 31, 36], 9: [48, 46, 44, 41], 13: [1.6, 0.9, 0.4, 0.2], 22: [18, 12, 7, 5],
};
// prettier-ignore
const CLAY = {
  4: [0.15, 0.4, 0.7, 1.1], 5: [1.24, 1.29, 1.33, 1.37], 6: [0.23, 0.25, 0.26, 0.26], 7: [0.38, 0.39, 0.39, 0.38],
  8: [16, 14, 13, 13], 9: [39, 37, 36, 37], 13: [2.1, 1.2, 0.6, 0.3], 22: [3, 1.6, 0.9, 0.6],
};

// By column of the crop file, for CORN, WWHT and PAST. The columns that are left out are zero.
// prettier-ignore
const CROP_VALUES: Record<number, [name: string, corn: number, wheat: number, pasture: number]> = {
  1: ['WA', 38, 29, 22], 2: ['HI', 0.52, 0.43, 0.03], 3: ['TOP', 26, 17, 22], 4: ['TBS', 8.5, 1, 5],
  5: ['DMLA', 5.2, 4.6, 3.8], 6: ['DLAI', 0.78, 0.68, 0.85], 7: ['DLAP1', 16.06, 22.05, 12.08],
  8: ['DLAP2', 52.94, 56.93, 46.92], 9: ['RLAD', 0.9, 1.1, 0.8], 15: ['HMX', 2.3, 0.95, 0.6], 16: ['RDMX', 1.4, 1.2, 1],
  27: ['BN1', 0.041, 0.052, 0.038], 28: ['BN2', 0.012, 0.014, 0.015], 29: ['BN3', 0.011, 0.012, 0.013],
  30: ['BP1', 0.0055, 0.006, 0.005], 31: ['BP2', 0.0019, 0.0021, 0.002], 32: ['BP3', 0.0016, 0.0017, 0.0015],
  39: ['IDC', 4, 5, 6], 40: ['FRST1', 4.12, 12.04, 9.06], 41: ['FRST2', 12.92, 26.35, 22.55], 43: ['VPTH', 0.7, 0.8, 0.9],
  44: ['VPD2', 4.72, 4.68, 4.7], 45: ['RWPC1', 0.36, 0.38, 0.45], 46: ['RWPC2', 0.12, 0.14, 0.3],
  52: ['BLG1', 0.02, 0.02, 0.03], 53: ['BLG2', 0.11, 0.12, 0.09], 57: ['EXTC', 0.62, 0.6, 0.58],
};
const CROPS = { CORN: 1, WWHT: 2, PAST: 3 };

function cropFile(): string {
  const columns = zeros(57).map((_, i) => CROP_VALUES[i + 1] ?? ['-', 0, 0, 0]);
  return fileOf([
    ' Synthetic crops for the demo model',
    `    # NAME${columns.map(([name]) => name.padStart(8)).join('')}`,
    ...Object.entries(CROPS).map(
      ([name, number]) => `${integers(5, number)} ${name}${reals(...columns.map((column) => Number(column[number])))}`,
    ),
  ]);
}

// By column of the tillage file: 16 is the share of residue buried, 23 the kind of operation, 25 the share cut for hay.
// prettier-ignore
const TOOLS = {
  CHISEL: { 16: 0.6 }, PLANTER: { 23: 5 }, DRILL: { 23: 6 }, SPREADER: { 23: 9 }, SPRAYER: { 23: 7 }, COMBINE: { 23: 2 },
  MOWER: { 23: 2, 25: 0.65 }, KILL: { 23: 1 },
};
type Tool = keyof typeof TOOLS;

function tillageFile(): string {
  const names: Record<number, string> = { 16: 'EMX', 23: 'IHC', 25: 'ORHI' };
  return fileOf([
    ' Synthetic operations for the demo model',
    `    # NAME         ${zeros(29)
      .map((_, i) => (names[i + 1] ?? '-').padStart(8))
      .join('')}`,
    ...Object.entries(TOOLS).map(
      ([name, given], i) => `${integers(5, i + 1)} ${name.padEnd(13)}${reals(...sparse(29, given))}`,
    ),
  ]);
}

/** OPV1 is heat units or kg/ha of fertiliser; OPV2 a new land use number, or kg/ha of pesticide. */
type Step = [
  year: number,
  month: number,
  date: number,
  tool: Tool,
  crop: keyof typeof CROPS,
  opv1?: number,
  opv2?: number,
];

function scheduleFile(title: string, landUse: number, steps: readonly Step[]): string {
  const lines = steps.map(([year, month, date, tool, crop, opv1 = 0, opv2 = 0]) => {
    const material = tool === 'SPREADER' || tool === 'SPRAYER' ? 1 : 0;
    const numbers = integers(5, Object.keys(TOOLS).indexOf(tool) + 1, 0, CROPS[crop], material);
    return `${integers(3, year, month, date)}${numbers}${reals(opv1, opv2, ...zeros(5))}`;
  });
  return fileOf([title, integers(4, landUse), ...lines]);
}

// Land use 3 is row crops, 9 small grain and 21 pasture.
const ROTATION: Step[] = [
  [1, 4, 6, 'CHISEL', 'CORN'],
  [1, 4, 18, 'SPREADER', 'CORN', 600],
  [1, 4, 22, 'PLANTER', 'CORN', 1750],
  [1, 5, 4, 'SPRAYER', 'CORN', 0, 1.2],
  [1, 9, 24, 'COMBINE', 'CORN'],
  [1, 9, 25, 'KILL', 'CORN'],
  [1, 10, 8, 'CHISEL', 'WWHT'],
  [1, 10, 17, 'DRILL', 'WWHT', 2150, 9],
  [2, 3, 4, 'SPREADER', 'WWHT', 380],
  [2, 6, 26, 'COMBINE', 'WWHT'],
  [2, 6, 27, 'KILL', 'WWHT'],
  [2, 8, 20, 'CHISEL', 'WWHT', 0, 3],
];
const HAY: Step[] = [
  [1, 1, 2, 'DRILL', 'PAST', 2400],
  [1, 3, 20, 'SPREADER', 'PAST', 250],
  [1, 6, 8, 'MOWER', 'PAST'],
  [1, 8, 26, 'MOWER', 'PAST'],
];

export function landFiles(): Record<string, string> {
  return {
    'SAMPLE.SUB': fileOf([...SUBAREAS.flatMap(subareaLines), '']),
    'LOAM.SOL': soilFile('Synthetic loam, group B', 2, LOAM),
    'CLAY.SOL': soilFile('Synthetic clay, group D', 4, CLAY),
    'ROTATION.OPC': scheduleFile('Synthetic rotation of corn and winter wheat', 3, ROTATION),
    'PASTURE.OPC': scheduleFile('Synthetic pasture, cut twice for hay', 21, HAY),
    'CROP.DAT': cropFile(),
    'TILL.DAT': tillageFile(),
    'FERT.DAT': fileOf([
      ' Synthetic fertiliser for the demo model',
      '    # NAME          FN      FP',
      `    1 BLEND   ${reals(0.27, 0.035)}`,
    ]),
  };
}
