// The values from which the sample's observations are made.
import type { Inputs } from '../../src/demo-model/inputs.js';

export const TRUTH: Record<string, number> = {
  CN2: -3,
  RFP0: 0.7,
  RFT0: 30,
  PEC: 0.45,
  PARM12: 2.1,
  PARM17: 0.15,
  PARM14: 0.4,
};

/** Those that the sample's objectives pin down, and that a calibration should therefore recover. */
export const INFLUENTIAL: string[] = ['CN2', 'RFP0', 'RFT0', 'PEC'];

/** The inputs with the sample's parameters set. It works on the model's own data, so it owes nothing to the editors. */
export function withValues(inputs: Inputs, values: Record<string, number>): Inputs {
  const shift = values.CN2 ?? 0;
  return {
    ...inputs,
    parm: inputs.parm.map((value, number) => values[`PARM${number}`] ?? value),
    subareas: inputs.subareas.map(({ aquifer, schedule, ...subarea }) => ({
      ...subarea,
      practiceFactor: values.PEC ?? subarea.practiceFactor,
      aquifer: {
        ...aquifer,
        returnShare: values.RFP0 ?? aquifer.returnShare,
        residenceDays: values.RFT0 ?? aquifer.residenceDays,
      },
      schedule: {
        ...schedule,
        curveNumber: schedule.curveNumber + shift,
        operations: schedule.operations.map((each) => ({
          ...each,
          curveNumber: each.curveNumber && each.curveNumber + shift,
        })),
      },
    })),
  };
}
