// What the operations do to a subarea's crop, residue and chemicals.
import type { CalendarDay } from './calendar.js';
import type { Chemicals } from './chemicals.js';
import { Stand } from './crop.js';
import type { Action, Operation, Schedule } from './land-inputs.js';

/** A crop's year, in t/ha. `biomass` is that at harvest, or at the end of a year without one. */
export interface CropYear {
  year: number;
  crop: string;
  grain: number;
  forage: number;
  biomass: number;
}

const dayKey = (rotationYear: number, month: number, date: number): number => rotationYear * 512 + month * 32 + date;

export class Field {
  /** One crop grows at a time. */
  stand: Stand | undefined = undefined;
  residueTHa = 1.5;
  curveNumber: number;
  readonly cropYears: CropYear[] = [];
  private readonly rotationYears: number;
  private readonly due = new Map<number, Operation[]>();

  constructor(
    private readonly schedule: Schedule,
    private readonly chemicals: Chemicals,
    private readonly firstYear: number,
  ) {
    const { operations } = schedule;
    this.curveNumber = operations.find((each) => each.curveNumber)?.curveNumber ?? schedule.curveNumber;
    this.rotationYears = Math.max(1, ...operations.map(({ year }) => year));
    for (const operation of operations) {
      const key = dayKey(operation.year, operation.month, operation.date);
      this.due.set(key, [...(this.due.get(key) ?? []), operation]);
    }
  }

  manage({ year, month, date, dayOfYear }: CalendarDay): void {
    if (dayOfYear === 1 && this.stand?.perennial) this.residueTHa += this.stand.dieBack();
    const operations = this.due.get(dayKey(((year - this.firstYear) % this.rotationYears) + 1, month, date));
    if (operations) {
      for (const { curveNumber, action } of operations) {
        this.curveNumber = curveNumber ?? this.curveNumber;
        this.apply(action, year);
      }
    }
    if (month === 12 && date === 31 && this.stand) this.record(this.stand, year);
  }

  private apply(action: Action, year: number): void {
    const { stand, chemicals } = this;
    switch (action.kind) {
      case 'plant':
        if (stand?.crop === this.schedule.crops[action.crop]) return;
        this.apply({ kind: 'kill' }, year);
        this.stand = new Stand(this.schedule.crops[action.crop], action.heatUnits);
        return;
      case 'harvest':
        if (stand && action.forageShare > 0)
          this.record(stand, year).forage += stand.cut(Math.min(1, action.forageShare));
        else if (stand) this.record(stand, year).grain += stand.harvestGrain();
        return;
      case 'kill':
        if (!stand) return;
        this.record(stand, year);
        this.residueTHa += stand.standing;
        this.stand = undefined;
        return;
      case 'fertilise':
        chemicals.nitrate += action.nitrogenKgHa;
        chemicals.labileP += action.phosphorusKgHa;
        return;
      case 'spray':
        chemicals.pesticide += action.gramsHa;
        return;
      case 'till':
        this.residueTHa *= 1 - action.buriedShare;
    }
  }

  private record({ crop, biomass }: Stand, year: number): CropYear {
    let row = this.cropYears.find((each) => each.year === year && each.crop === crop.name);
    if (!row) this.cropYears.push((row = { year, crop: crop.name, grain: 0, forage: 0, biomass }));
    row.biomass = Math.max(row.biomass, biomass);
    return row;
  }
}
