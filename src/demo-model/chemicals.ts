// Nitrogen, phosphorus and one pesticide, in a well-mixed pool each. Losses follow the loading functions in SWAT's
// theoretical documentation (section 4:2); the pools' rates are round numbers chosen for the demo.

/** The top 0.1 m of soil, from which runoff takes phosphorus and pesticide. */
const TOPSOIL_T_HA = 1350;
const MINERALISED_A_DAY = 0.15;
const PESTICIDE_SURVIVAL = 0.5 ** (1 / 25);
const PESTICIDE_SORPTION_M3_T = 20;

/** Eroded soil is richer than the field's: Menzel's ratio, with 0.78 for PARM54 and 0.2468 for PARM55. */
export function enrichment(sedimentTHa: number, runoffMm: number, coefficient: number, exponent: number): number {
  return sedimentTHa > 0 ? coefficient * (sedimentTHa / (10 * runoffMm)) ** -exponent : 0;
}

/** What runoff dissolves, in the pool's unit, from a pool that the topsoil holds with a partition coefficient. */
function dissolved(pool: number, runoffMm: number, partitionM3T: number): number {
  return pool * (1 - Math.exp((-10 * runoffMm) / (partitionM3T * TOPSOIL_T_HA)));
}

/** Pools and the day's losses, in kg/ha; the pesticide's are in g/ha. */
export class Chemicals {
  nitrate = 60;
  labileP = 25;
  pesticide = 0;
  runoffNitrate = 0;
  returnNitrate = 0;
  runoffP = 0;
  organicN = 0;
  organicP = 0;
  runoffPesticide = 0;
  sedimentPesticide = 0;
  private groundwaterNitrate = 0;

  constructor(
    private readonly carbonPercent: number,
    private readonly parm: readonly number[],
  ) {}

  /** Mineralisation, which doubles with every ten degrees, and decay. */
  transform(temperature: number): void {
    const mineralised = MINERALISED_A_DAY * this.carbonPercent * 2 ** ((temperature - 20) / 10);
    this.nitrate += mineralised;
    this.labileP += mineralised / 8;
    this.pesticide *= PESTICIDE_SURVIVAL;
  }

  washOff(runoffMm: number, sedimentTHa: number, soilWaterMm: number): void {
    const { parm } = this;
    const erodedTHa = sedimentTHa * enrichment(sedimentTHa, runoffMm, parm[54], parm[55]);
    this.runoffNitrate = (this.nitrate * parm[14] * runoffMm) / (soilWaterMm + runoffMm);
    this.runoffP = dissolved(this.labileP, runoffMm, 10 * parm[8]);
    // Humus has ten times as much carbon as nitrogen, and eight times as much nitrogen as phosphorus.
    this.organicN = erodedTHa * this.carbonPercent;
    this.organicP = this.organicN / 8;
    this.runoffPesticide = parm[24] * dissolved(this.pesticide, runoffMm, PESTICIDE_SORPTION_M3_T);
    this.sedimentPesticide = (this.pesticide - this.runoffPesticide) * Math.min(1, erodedTHa / TOPSOIL_T_HA);
    this.nitrate -= this.runoffNitrate;
    this.labileP -= this.runoffP;
    this.pesticide -= this.runoffPesticide + this.sedimentPesticide;
  }

  /** Nitrate moves with the water: from the soil to groundwater, and from there to the stream or to depth. */
  leach(
    percolationMm: number,
    soilWaterMm: number,
    flows: { storedMm: number; returnMm: number; deepMm: number },
  ): void {
    const leached = (this.nitrate * percolationMm) / (soilWaterMm + percolationMm);
    this.nitrate -= leached;
    const waterMm = flows.storedMm + flows.returnMm + flows.deepMm;
    const perMm = waterMm > 0 ? (this.groundwaterNitrate + leached) / waterMm : 0;
    this.returnNitrate = perMm * flows.returnMm;
    this.groundwaterNitrate = perMm * flows.storedMm;
  }
}
