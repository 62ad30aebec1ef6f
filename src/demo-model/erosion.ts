// Williams' modified universal soil loss equation (MUSLE), with the erodibility and slope factors that SWAT's
// theoretical documentation gives (section 4:1).
import type { Soil } from './land-inputs.js';

/** Tonnes from one day's runoff. `factors` is the product K · C · P · LS. */
export function musleTonnes(runoffMm: number, peakM3s: number, areaHa: number, factors: number): number {
  return 11.8 * (runoffMm * peakM3s * areaHa) ** 0.56 * factors;
}

/** K, from the top layer's texture and organic carbon. */
export function erodibility({ sand, silt, carbon }: Pick<Soil, 'sand' | 'silt' | 'carbon'>): number {
  const notSand = 1 - sand / 100;
  return (
    (0.2 + 0.3 * Math.exp(-0.0256 * sand * (1 - silt / 100))) *
    (silt / (100 - sand)) ** 0.3 *
    (1 - (0.25 * carbon) / (carbon + Math.exp(3.72 - 2.95 * carbon))) *
    (1 - (0.7 * notSand) / (notSand + Math.exp(-5.51 + 22.9 * notSand)))
  );
}

/** LS, which is 1 on the standard plot: 22.1 m long at 9%. */
export function slopeFactor(lengthM: number, slope: number): number {
  const sine = Math.sin(Math.atan(slope));
  return (lengthM / 22.1) ** (0.6 * (1 - Math.exp(-35.835 * slope))) * (65.41 * sine * sine + 4.56 * sine + 0.065);
}

/** C, as a product of subfactors for residue (PARM46) and for a canopy, which protects less when tall (PARM47). */
export function coverFactor(residueTHa: number, canopyShare: number, heightM: number, parm: readonly number[]): number {
  return Math.exp(-0.4 * parm[46] * residueTHa) * (1 - canopyShare * Math.exp(-0.33 * parm[47] * heightM));
}
