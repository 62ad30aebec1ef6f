// Surface runoff by the SCS curve number method (USDA TR-55, chapter 2). Retention follows soil water, and the peak
// rate the modified rational formula, as in SWAT's theoretical documentation (Neitsch and others, section 2:1).
import type { Subarea } from './inputs.js';

export const retentionMm = (curveNumber: number): number => 254 * (100 / curveNumber - 1);

/** `abstraction` is PARM20, the initial abstraction as a share of retention; TR-55 has 0.2. */
export function runoffMm(rainMm: number, retention: number, abstraction: number): number {
  const excess = rainMm - abstraction * retention;
  return excess > 0 ? (excess * excess) / (excess + retention) : 0;
}

/** The curve numbers of dry soil and of soil at field capacity. */
function dryAndWet(cn2: number): { dry: number; wet: number } {
  const gap = 100 - cn2;
  return {
    dry: Math.max(0.4 * cn2, cn2 - (20 * gap) / (gap + Math.exp(2.533 - 0.0636 * gap))),
    wet: cn2 * Math.exp(0.00673 * gap),
  };
}

/**
 * Retention for a wetness of 0 at the wilting point and 1 at field capacity. It falls in a straight line between
 * the two, where SWAT and APEX have an S-shaped curve.
 */
export function retentionAt(cn2: number, wetness: number): number {
  const { dry, wet } = dryAndWet(Math.min(cn2, 100));
  const share = Math.min(1, Math.max(0, wetness));
  return (1 - share) * retentionMm(dry) + share * retentionMm(wet);
}

/** The time of concentration: flow over the slope, then down the channel. */
export function concentrationHours({
  upland,
  channel,
  areaHa,
}: Pick<Subarea, 'upland' | 'channel' | 'areaHa'>): number {
  const overland = (upland.lengthM * upland.roughness) ** 0.6 / (18 * upland.slope ** 0.3);
  return (
    overland +
    (0.62 * channel.lengthKm * channel.roughness ** 0.75) / ((areaHa / 100) ** 0.125 * channel.slope ** 0.375)
  );
}

/** The share of a day's rain that falls in its wettest half hour, when APM is 1. */
const HALF_HOUR_SHARE = 0.45;

/** The peak rate in m³/s for each mm of the day's runoff. */
export function peakRatePerMm(areaHa: number, hours: number, intensityFactor: number): number {
  const shareInTime = 1 - (1 - Math.min(0.99, HALF_HOUR_SHARE * intensityFactor)) ** (2 * hours);
  return (shareInTime * areaHa) / (360 * hours);
}
