// One subarea, day by day.
import { Chemicals } from './chemicals.js';
import { coverFactor, erodibility, musleTonnes, slopeFactor } from './erosion.js';
import { evaporate, hargreavesMm, potentialTranspirationMm, transpire } from './evaporation.js';
import { Field, type CropYear } from './field.js';
import type { Inputs, Subarea } from './inputs.js';
import { concentrationHours, peakRatePerMm, retentionAt, runoffMm } from './runoff.js';
import { drainedShare, Groundwater, percolate } from './soil-water.js';

// APEX's names. Water is in mm, sediment (Y) in t/ha, nutrients in kg/ha and pesticide (QPST, YPST) in g/ha.
// prettier-ignore
const VARIABLES = [
  'PRCP', 'PET', 'ET', 'Q', 'WYLD', 'DPRK', 'SW', 'GWST', 'Y', 'QN', 'QNH4', 'RSFN', 'YN', 'QP', 'YP', 'QPST', 'YPST',
  'HUI', 'LAI', 'RD', 'RW', 'BIOM', 'STL', 'CPHT',
] as const;
export type Variable = (typeof VARIABLES)[number];

export interface SubareaResult {
  subarea: Subarea;
  daily: Record<Variable, Float64Array>;
  /** The name of the crop in the field on each day, which HUI to CPHT describe. */
  growing: (string | undefined)[];
  cropYears: CropYear[];
}

const RESIDUE_DECAY_PER_DEGREE_DAY = 0.0004;

class SubareaModel {
  readonly daily: SubareaResult['daily'];
  readonly growing: SubareaResult['growing'] = [];
  readonly field: Field;
  private readonly water: Float64Array;
  private readonly drainedShares: number[];
  private readonly wiltingMm: number;
  private readonly availableMm: number;
  private readonly peakPerMm: number;
  private readonly erosionFactors: number;
  private readonly groundwater: Groundwater;
  private readonly chemicals: Chemicals;

  /** The soil starts at field capacity, and the groundwater empty. */
  constructor(
    private readonly inputs: Inputs,
    private readonly subarea: Subarea,
  ) {
    const { soil, upland } = subarea;
    const columns = VARIABLES.map((name) => [name, new Float64Array(inputs.calendar.length)]);
    this.daily = Object.fromEntries(columns) as SubareaResult['daily'];
    this.water = Float64Array.from(soil.layers, (layer) => layer.capacityMm);
    this.drainedShares = soil.layers.map(drainedShare);
    this.wiltingMm = soil.layers.reduce((sum, layer) => sum + layer.wiltingMm, 0);
    this.availableMm = this.soilWaterMm() - this.wiltingMm;
    this.peakPerMm = peakRatePerMm(subarea.areaHa, concentrationHours(subarea), inputs.intensityFactor);
    this.erosionFactors = erodibility(soil) * slopeFactor(upland.lengthM, upland.slope) * subarea.practiceFactor;
    this.groundwater = new Groundwater(subarea.aquifer, inputs.parm[40]);
    this.chemicals = new Chemicals(soil.carbon, inputs.parm);
    this.field = new Field(subarea.schedule, this.chemicals, inputs.calendar[0].year);
  }

  step(day: number): void {
    this.field.manage(this.inputs.calendar[day]);
    if (this.subarea.weather.rain[day] > 0) this.storm(day);
    this.drain(day);
    this.dryAndGrow(day);
  }

  private soilWaterMm(): number {
    const { water } = this;
    let sum = 0;
    for (let i = 0, layers = water.length; i < layers; i++) sum += water[i];
    return sum;
  }

  private storm(day: number): void {
    const { daily, field, chemicals } = this;
    const { parm, rainNitrogenPpm } = this.inputs;
    const { areaHa, weather } = this.subarea;
    const rain = (daily.PRCP[day] = weather.rain[day]);
    const soilWater = this.soilWaterMm();
    const retention = (parm[92] || 1) * retentionAt(field.curveNumber, (soilWater - this.wiltingMm) / this.availableMm);
    const runoff = (daily.Q[day] = runoffMm(rain, retention, parm[20]));
    // The rain's nitrogen runs off as ammonium, or soaks in and becomes nitrate.
    daily.QNH4[day] = 0.01 * rainNitrogenPpm * runoff;
    chemicals.nitrate += 0.01 * rainNitrogenPpm * (rain - runoff);
    if (runoff === 0) return;
    const cover = coverFactor(field.residueTHa, field.stand?.canopyShare ?? 0, field.stand?.heightM ?? 0, parm);
    daily.Y[day] = musleTonnes(runoff, runoff * this.peakPerMm, areaHa, this.erosionFactors * cover) / areaHa;
    chemicals.washOff(runoff, daily.Y[day], soilWater);
    daily.QN[day] = chemicals.runoffNitrate;
    daily.YN[day] = chemicals.organicN;
    daily.QP[day] = chemicals.runoffP;
    daily.YP[day] = chemicals.organicP;
    daily.QPST[day] = chemicals.runoffPesticide;
    daily.YPST[day] = chemicals.sedimentPesticide;
  }

  private drain(day: number): void {
    const { daily, groundwater, chemicals } = this;
    const percolation = percolate(
      this.water,
      this.subarea.soil.layers,
      this.drainedShares,
      daily.PRCP[day] - daily.Q[day],
    );
    groundwater.step(percolation);
    chemicals.leach(percolation, this.soilWaterMm(), groundwater);
    daily.WYLD[day] = daily.Q[day] + groundwater.returnMm;
    daily.DPRK[day] = groundwater.deepMm;
    daily.GWST[day] = groundwater.storedMm;
    daily.RSFN[day] = chemicals.returnNitrate;
  }

  private dryAndGrow(day: number): void {
    const { daily, field, chemicals, water } = this;
    const { parm } = this.inputs;
    const { weather, soil } = this.subarea;
    const { stand } = field;
    const temperature = (weather.high[day] + weather.low[day]) / 2;
    const pet = hargreavesMm(weather.high[day], weather.low[day], weather.extraterrestrial[day], parm[23], parm[34]);
    const demand = stand ? potentialTranspirationMm(pet, stand.leafArea) : 0;
    const transpired = stand ? transpire(water, soil.layers, demand, stand.rootDepthM) : 0;
    const unshaded = Math.exp(-parm[17] * (field.residueTHa + (stand ? stand.standing : 0)));
    daily.PET[day] = pet;
    daily.ET[day] = transpired + evaporate(water, soil.layers[0], (pet - demand) * unshaded, parm[12]);
    daily.SW[day] = this.soilWaterMm() - this.wiltingMm;
    field.residueTHa *= 1 - RESIDUE_DECAY_PER_DEGREE_DAY * Math.max(0, temperature);
    chemicals.transform(temperature);
    this.growing.push(stand?.crop.name);
    if (!stand) return;
    const growth = stand.grow(
      temperature,
      weather.radiation[day],
      demand > 0 ? transpired / demand : 1,
      chemicals.nitrate,
    );
    chemicals.nitrate = Math.max(0, chemicals.nitrate - 1000 * stand.crop.BN2 * growth);
    chemicals.labileP = Math.max(0, chemicals.labileP - 1000 * stand.crop.BP2 * growth);
    daily.HUI[day] = stand.maturity;
    daily.LAI[day] = stand.leafArea;
    daily.RD[day] = stand.rootDepthM;
    daily.RW[day] = stand.roots;
    daily.BIOM[day] = stand.biomass;
    daily.STL[day] = stand.standing;
    daily.CPHT[day] = stand.heightM;
  }
}

export function simulateSubarea(inputs: Inputs, subarea: Subarea): SubareaResult {
  const model = new SubareaModel(inputs, subarea);
  for (let day = 0; day < inputs.calendar.length; day++) model.step(day);
  return { subarea, daily: model.daily, growing: model.growing, cropYears: model.field.cropYears };
}
