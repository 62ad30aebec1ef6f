// Potential evapotranspiration follows FAO Irrigation and Drainage Paper 56 (Allen and others, 1998). Its split
// between plants and soil is Ritchie's, in the form that SWAT's theoretical documentation gives (section 2:2).
import type { Layer } from './land-inputs.js';

/** MJ/m² in a day: FAO-56, equations 21 to 25. */
export function extraterrestrialRadiation(latitudeDegrees: number, dayOfYear: number): number {
  const latitude = (latitudeDegrees * Math.PI) / 180;
  const season = (2 * Math.PI * dayOfYear) / 365;
  const declination = 0.409 * Math.sin(season - 1.39);
  const sunset = Math.acos(Math.min(1, Math.max(-1, -Math.tan(latitude) * Math.tan(declination))));
  const exposure =
    sunset * Math.sin(latitude) * Math.sin(declination) + Math.cos(latitude) * Math.cos(declination) * Math.sin(sunset);
  return ((24 * 60) / Math.PI) * 0.082 * (1 + 0.033 * Math.cos(season)) * exposure;
}

const MM_PER_MJ = 0.408;

/** FAO-56, equation 52, where the coefficient (PARM23) is 0.0023 and the exponent (PARM34) 0.5. */
export function hargreavesMm(
  high: number,
  low: number,
  extraterrestrial: number,
  coefficient: number,
  exponent: number,
): number {
  return Math.max(0, coefficient * ((high + low) / 2 + 17.8) * (high - low) ** exponent * MM_PER_MJ * extraterrestrial);
}

export const potentialTranspirationMm = (petMm: number, leafArea: number): number => petMm * Math.min(1, leafArea / 3);

/** Dries the top layer, more slowly the further it is below field capacity. `fading` is PARM12. */
export function evaporate(water: Float64Array, top: Layer, demandMm: number, fading: number): number {
  const deficit = (top.capacityMm - water[0]) / (top.capacityMm - top.wiltingMm);
  const wanted = deficit > 0 ? demandMm * Math.exp(-fading * deficit) : demandMm;
  const taken = Math.max(0, Math.min(wanted, water[0] - top.wiltingMm));
  water[0] -= taken;
  return taken;
}

/** The most that roots take in a day, as a share of a layer's water above the wilting point. */
const UPTAKE_SHARE = 0.08;

/** Draws on the layers that the roots reach, from the top down. */
export function transpire(water: Float64Array, layers: readonly Layer[], demandMm: number, rootDepthM: number): number {
  let taken = 0;
  for (let i = 0; i < layers.length && layers[i].topM < rootDepthM && taken < demandMm; i++) {
    const uptake = Math.min(demandMm - taken, UPTAKE_SHARE * Math.max(0, water[i] - layers[i].wiltingMm));
    water[i] -= uptake;
    taken += uptake;
  }
  return taken;
}
