import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inspectExecutable } from '../../src/apex/run/executable.js';
import { RIESEL_DATASET, runOnce, series, withSimulator, writableCopy, years } from '../apex/support.js';
import { replaceIn } from '../support/folders.js';
import { APEX_EXE } from './setup.js';

const executable = inspectExecutable(APEX_EXE);
const PERIOD = years(1999, 2001);
const IDS = [1, 2, 3, 4];
const total = (file, id, column, more = {}) => series(file, id, column, PERIOD, undefined, more);
const runoff = total('DWS', undefined, 'Q');
const erosion = total('DWS', undefined, 'MUSS');
const eachSubarea = (column) => IDS.map((id) => total('SAD', id, column));

/** The probes' totals for each set of values; null is the dataset as it stands. */
function totals(choices, probes, valueSets, folder = RIESEL_DATASET) {
  return withSimulator(folder, { executable, choices, probes }, async (run) => {
    const results = [];
    for (const values of valueSets) results.push((await run(values)).flat());
    return results;
  });
}

/** With ISCN = 0 all subareas draw their daily curve numbers from one random stream, so a change in one jostles all. */
function withoutRandomCurveNumbers() {
  const folder = writableCopy(RIESEL_DATASET);
  replaceIn(join(folder, 'APEXCONT.DAT'), '2345   0   0   0   1   0', '2345   0   0   0   1   1');
  return folder;
}

describe('a parameter of each kind of file', () => {
  const cornBiomass = total('SAD', 3, 'BIOM', { crop: 'CORN', ofCrop: 'sum' });
  test.each([
    ['PARM20 lowers runoff', { name: 'PARM20' }, [0.4, 0.05], runoff],
    ['GWS0 in APEXCONT lowers water yield', { name: 'GWS0' }, [175, 10], total('DWS', undefined, 'WYLD')],
    ['APM in the site file raises erosion', { name: 'APM' }, [0.2, 1], erosion],
    ['PEC in the subarea file raises erosion', { name: 'PEC' }, [0.1, 0.9], erosion],
    ['UPN slows the peak, and lowers erosion', { name: 'UPN' }, [0.6, 0.02], erosion],
    ["a soil's conductivity lowers runoff", { name: 'SATC' }, [50, 0.05], runoff],
    ['CN2 in the operations raises runoff', { name: 'CN2' }, [-5, 5], runoff],
    ["a crop's WA raises its biomass", { name: 'WA', crop: 'CORN' }, [0.6, 1.1], cornBiomass],
  ])('%s', async (_, choice, [forLess, forMore], probe) => {
    const [[less], [more]] = await totals([choice], [probe], [[forLess], [forMore]]);
    expect(less).toBeGreaterThan(0);
    expect(more).toBeGreaterThan(1.01 * less);
  });

  test("PEC scales erosion in proportion, as MUSLE's product has it", async () => {
    const [[low], [high]] = await totals([{ name: 'PEC' }], [erosion], [[0.01], [0.03]]);
    expect(high / low).toBeCloseTo(3, 1);
  });

  test('the values that APEX takes a zero for leave the output as it was', async () => {
    const probes = [total('RCH', 2, 'WYLO'), total('RCH', 2, 'YO')];
    const [unchanged, written] = await totals([{ name: 'RFT0' }, { name: 'BTA' }], probes, [null, [10, 0.75]]);
    expect(written).toEqual(unchanged);
  });
});

describe('the shift of CN2', () => {
  test('raises runoff steadily in every subarea, and at zero gives the unchanged dataset', async () => {
    const shifts = [-5, -2, -0.1, 0, 0.1, 2, 5];
    const [unchanged, ...shifted] = await totals([{ name: 'CN2' }], eachSubarea('Q'), [
      null,
      ...shifts.map((each) => [each]),
    ]);
    expect(shifted[3]).toEqual(unchanged);
    for (const subarea of IDS.keys()) {
      const depths = shifted.map((each) => each[subarea]);
      const slopes = depths.slice(1).map((depth, i) => (depth - depths[i]) / (shifts[i + 1] - shifts[i]));
      expect(Math.min(...slopes)).toBeGreaterThan(0);
      expect(Math.max(...slopes)).toBeLessThan(3 * Math.min(...slopes));
    }
  });
});

describe('a change in chosen subareas', () => {
  // The outlet's soil takes in a little of the floods from upstream, so it alone may stir.
  const moved = ([before, after]) => IDS.filter((id, i) => Math.abs(after[i] / before[i] - 1) > (id === 2 ? 0.002 : 0));

  test('reaches one of the three that share a soil', async () => {
    const choices = [{ name: 'SATC', subareas: [1] }];
    expect(moved(await totals(choices, eachSubarea('Q'), [null, [0.05]], withoutRandomCurveNumbers()))).toEqual([1]);
  });

  test('reaches one of two that share a schedule', async () => {
    const folder = withoutRandomCurveNumbers();
    replaceIn(join(folder, 'SUB0002.SUB'), '       2       4       1', '       2       1       1');
    const choices = [{ name: 'CN2', subareas: [4] }];
    expect(moved(await totals(choices, eachSubarea('Q'), [null, [4]], folder))).toEqual([4]);
  });

  test('keeps the curve numbers of two soil groups under one schedule', async () => {
    const folder = withoutRandomCurveNumbers();
    replaceIn(join(folder, 'SUB0002.SUB'), '       1       3       1', '       1       1       1');
    replaceIn(join(folder, 'Heiden.SOL'), /(?<=^.*\n.{8}).{8}/, '      2.');
    const [unchanged, nudged] = await totals([{ name: 'CN2' }], eachSubarea('Q'), [null, [0.001]], folder);
    nudged.forEach((depth, i) => expect(depth / unchanged[i]).toBeCloseTo(1, 3));
  });
});

describe('what APEX says about a broken dataset reaches the user', () => {
  test('a mistyped number', async () => {
    const folder = writableCopy(RIESEL_DATASET);
    replaceIn(join(folder, 'parms.dat'), /^.{8}/, '  twelve');
    await expect(runOnce(folder, { executable, probes: [runoff] })).rejects.toThrow(/severe \(64\).*parms\.dat/i);
  });

  test('a file that ends early', async () => {
    const folder = writableCopy(RIESEL_DATASET);
    const path = join(folder, 'parms.dat');
    writeFileSync(path, readFileSync(path).subarray(0, 100));
    await expect(runOnce(folder, { executable, probes: [runoff] })).rejects.toThrow(/severe \(24\).*parms\.dat/i);
  });
});
