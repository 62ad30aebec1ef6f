// Percolation by storage routing (SWAT's theoretical documentation, section 2:3), and a linear groundwater reservoir.
import type { Layer } from './land-inputs.js';

/** The share of the water above field capacity that leaves a layer in a day. */
export function drainedShare({ saturatedMm, capacityMm, conductivityMmH }: Layer): number {
  const travelHours = (saturatedMm - capacityMm) / conductivityMmH;
  return 1 - Math.exp(-24 / travelHours);
}

/** Passes the day's infiltration down the profile, and returns what leaves its bottom. */
export function percolate(
  water: Float64Array,
  layers: readonly Layer[],
  shares: readonly number[],
  infiltrationMm: number,
): number {
  let moving = infiltrationMm;
  for (let i = 0; i < layers.length; i++) {
    const held = water[i] + moving;
    moving = Math.max(0, shares[i] * (held - layers[i].capacityMm), held - layers[i].saturatedMm);
    water[i] = held - moving;
  }
  return moving;
}

/** GWS0, RFT0 and RFP0. */
export interface Aquifer {
  capacityMm: number;
  residenceDays: number;
  returnShare: number;
}

/**
 * Loses 1 − exp(−1 / residence time) of its water a day, part to the stream and the rest to depth. Only the water
 * above a threshold feeds the stream, and what the store cannot hold spills at once.
 */
export class Groundwater {
  storedMm = 0;
  returnMm = 0;
  deepMm = 0;
  private readonly rate: number;
  private readonly thresholdMm: number;

  /** `threshold` is PARM40, a share of the capacity. */
  constructor(
    private readonly aquifer: Aquifer,
    threshold: number,
  ) {
    this.rate = 1 - Math.exp(-1 / aquifer.residenceDays);
    this.thresholdMm = threshold * aquifer.capacityMm;
  }

  step(rechargeMm: number): void {
    const { capacityMm, returnShare } = this.aquifer;
    const spill = Math.max(0, this.storedMm + rechargeMm - capacityMm);
    const held = this.storedMm + rechargeMm - spill;
    this.returnMm = returnShare * (spill + this.rate * Math.max(0, held - this.thresholdMm));
    this.deepMm = (1 - returnShare) * (spill + this.rate * held);
    this.storedMm += rechargeMm - this.returnMm - this.deepMm;
  }
}
