// Growth by heat units and intercepted light: EPIC's crop model, as SWAT's theoretical documentation gives it
// (sections 5:1 to 5:3), with the stresses of water, temperature and nitrogen only.
import type { Crop } from './land-inputs.js';

/** The S-curve x / (x + exp(a − b·x)) through two points, each packed as APEX does: 15.05 is (0.15, 0.05). */
export function sCurve(first: number, second: number): (x: number) => number {
  const [[x1, z1], [x2, z2]] = [first, second].map((packed) => {
    const x = Math.floor(packed) / 100;
    return [x, Math.log(x / (packed % 1) - x)];
  });
  const b = (z1 - z2) / (x2 - x1);
  const a = z1 + b * x1;
  return (x) => x / (x + Math.exp(a - b * x));
}

/** A day's growth without stress, in t/ha. Half of the radiation is light that leaves can use. */
function potentialGrowth(efficiency: number, radiation: number, canopyShare: number): number {
  return 0.001 * efficiency * 0.5 * radiation * canopyShare;
}

/** IDC of the perennial legumes and grasses. */
const PERENNIALS = [3, 6];

/** A crop in the field, from sowing until it is killed. Masses are in t/ha. */
export class Stand {
  /** The share of the season's heat units that has passed. */
  maturity = 0;
  leafArea = 0;
  canopyShare = 0;
  biomass = 0;
  roots = 0;
  heightM = 0;
  rootDepthM = 0;
  readonly perennial: boolean;
  private peakLeafArea = 0;
  private leafStage = 0;
  private readonly leafCurve: (maturity: number) => number;

  constructor(
    readonly crop: Crop,
    private readonly heatUnits: number,
  ) {
    this.leafCurve = sCurve(crop.DLAP1, crop.DLAP2);
    this.perennial = PERENNIALS.includes(crop.IDC);
  }

  get standing(): number {
    return this.biomass - this.roots;
  }

  /** `supply` is the share of its water that the crop got. Returns the growth, which `nitrateKgHa` may limit. */
  grow(temperature: number, radiation: number, supply: number, nitrateKgHa: number): number {
    const { crop } = this;
    const warmth = temperature - crop.TBS;
    if (warmth <= 0 || this.maturity >= 1) return 0;
    this.maturity = Math.min(1, this.maturity + warmth / this.heatUnits);
    const comfort = Math.max(0, Math.sin((Math.PI / 2) * Math.min(2, warmth / (crop.TOP - crop.TBS))));
    const stress = Math.min(supply, comfort);
    this.unfoldLeaves(stress);
    const growth = Math.min(
      stress * potentialGrowth(crop.WA, radiation, this.canopyShare),
      nitrateKgHa / (1000 * crop.BN2),
    );
    this.biomass += growth;
    this.roots += growth * (crop.RWPC1 + (crop.RWPC2 - crop.RWPC1) * this.maturity);
    this.rootDepthM = Math.max(this.rootDepthM, crop.RDMX * Math.min(1, 2.5 * this.maturity));
    return growth;
  }

  private unfoldLeaves(stress: number): void {
    const { crop, maturity } = this;
    if (maturity <= crop.DLAI) {
      const stage = this.leafCurve(maturity);
      this.leafArea += (stage - this.leafStage) * crop.DMLA * Math.sqrt(stress);
      this.leafStage = stage;
      this.peakLeafArea = this.leafArea;
      this.heightM = crop.HMX * Math.sqrt(stage);
    } else {
      this.leafArea = this.peakLeafArea * ((1 - maturity) / (1 - crop.DLAI)) ** crop.RLAD;
    }
    this.canopyShare = 1 - Math.exp(-crop.EXTC * this.leafArea);
  }

  /** The harvest index reaches HI as the crop ripens. */
  harvestGrain(): number {
    const percent = 100 * this.maturity;
    const grain = (this.standing * Math.min(1, this.crop.HI) * percent) / (percent + Math.exp(11.1 - 0.1 * percent));
    this.biomass -= grain;
    return grain;
  }

  /** Takes a share of what stands, and sets the season back by as much. */
  cut(share: number): number {
    const taken = share * this.standing;
    this.biomass -= taken;
    this.maturity *= 1 - share;
    this.leafStage = this.leafCurve(this.maturity);
    this.leafArea = this.peakLeafArea = Math.min((1 - share) * this.leafArea, this.leafStage * this.crop.DMLA);
    this.canopyShare = 1 - Math.exp(-this.crop.EXTC * this.leafArea);
    this.heightM *= 1 - share;
    return taken;
  }

  /** A perennial starts each year from its roots. Returns the litter. */
  dieBack(): number {
    const litter = this.cut(1);
    this.biomass = this.roots = this.roots / 2;
    return litter;
  }
}
