import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { columnsOf, observationFiles } from '../../src/obs/index.js';
import { tempFolder } from '../support/folders.js';
import { describeWithRiesel, RIESEL } from '../support/skips.js';
import { byDate, find, lines, read, refusal, valuesIn } from './support.js';

const yearly = (value) => lines('Year,Flow(mm)', `2000,${value}`);

describe('finding the file', () => {
  const NAMES = ['hyd_yearly1', 'rch_yearly1'];

  test('takes the first name that is there, in any letter case', async () => {
    const folder = tempFolder({ 'HYD_Yearly1.CSV': yearly(1), 'rch_yearly1.csv': yearly(2) });
    expect(byDate(await find(folder, NAMES))).toEqual({ 2000: 1 });
  });

  test('passes over a file with nothing but gaps', async () => {
    const folder = tempFolder({ 'hyd_yearly1.csv': yearly(-999), 'rch_yearly1.txt': yearly(2) });
    expect(basename((await find(folder, NAMES)).path)).toBe('rch_yearly1.txt');
  });

  test('says so when a twin with another extension is not read', async () => {
    const folder = tempFolder({ 'hyd_yearly1.csv': yearly(1), 'hyd_yearly1.txt': yearly(2) });
    expect((await find(folder, NAMES)).notes[0].message).toMatch(/hyd_yearly1\.txt is there too/);
  });

  test('gives nothing where there is no such file, and suggests a name for one that was asked for', async () => {
    const folder = tempFolder({ 'weir.csv': yearly(1) });
    expect(await find(folder, NAMES)).toBeUndefined();
    await expect(find(folder, NAMES, { file: 'wier.csv' })).rejects.toThrow('Did you mean weir.csv?');
  });

  test('reads a file again after it has changed', async () => {
    const folder = tempFolder({ 'hyd_yearly1.csv': yearly(1) });
    await find(folder, NAMES);
    writeFileSync(join(folder, 'hyd_yearly1.csv'), yearly(22));
    expect(byDate(await find(folder, NAMES))).toEqual({ 2000: 22 });
  });

  test("lists tables and their columns, without Excel's lock files", async () => {
    const folder = tempFolder({ 'a.csv': lines(',Year,Flow(mm),TN', '0,2000,1,2'), '~$a.xlsx': '', 'map.png': '' });
    expect(observationFiles(folder)).toEqual(['a.csv']);
    expect(await columnsOf(folder, { file: 'a.csv' })).toEqual(['Flow(mm)', 'TN']);
  });
});

test('of two units, the rate is taken unless it is empty or the other is asked for', async () => {
  const both = (rate) => lines('Year,Flow(mm),Flow(m3/s)', `2000,300,${rate}`);
  expect(await valuesIn(both(0.5))).toEqual({ 2000: 0.5 });
  expect(await valuesIn(both(0.5), { unit: 'mm' })).toEqual({ 2000: 300 });
  expect(await read(both(-999))).toMatchObject({ unit: 'mm', column: 'Flow(mm)' });
});

describe('a workbook', () => {
  const name = 'gauge.xlsx';
  const day = (text) => ({ value: new Date(`${text}T00:00:00Z`), type: Date, format: 'dd/mm/yyyy' });
  const workbook = (sheets) =>
    writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
  const table = (value) => [
    ['Year', 'Flow(mm)'],
    [2000, value],
  ];

  test('gives its dates and numbers, below a title and beside a sheet of notes', async () => {
    const rows = [
      [day('2000-01-02'), 1.234],
      [day('2000-01-03'), null],
      [day('2000-01-04'), '0.5'],
      [day('2000-01-05'), -999],
    ];
    const bytes = await workbook({
      Notes: [['Read me']],
      Data: [['Gauge 7'], [null], ['Date', 'Flow(m3/s)'], ...rows],
    });
    expect(await valuesIn(bytes, { name })).toEqual({ '2000-01-02': 1.234, '2000-01-04': 0.5 });
  });

  test('with two tables needs the sheet named', async () => {
    const bytes = await workbook({ Upper: table(1), Lower: table(2) });
    expect(await refusal(bytes, { name })).toMatch(/Upper, Lower all hold dated rows.*obs: \{ sheet/);
    expect(await valuesIn(bytes, { name, sheet: 'lower' })).toEqual({ 2000: 2 });
  });

  test("names the sheet's own row in a message", async () => {
    const bytes = await workbook({ Data: [[null], [null], ...table(1), [null], [2001, 'dry']] });
    expect(await refusal(bytes, { name })).toMatch(/gauge\.xlsx:6: "dry"/);
  });

  test('that is cut off, or named .csv, is refused', async () => {
    const bytes = await workbook({ Data: table(1) });
    expect(await refusal(bytes.subarray(0, 500), { name })).toMatch(/cannot be opened/);
    expect(await refusal(bytes)).toMatch(/This is a workbook/);
  });
});

describeWithRiesel("APEX-CUTE 7's files", () => {
  test.each([
    ['rch_daily2', { id: 2 }, 'm3/s', '1998-01-01', 0],
    ['rch_monthly2', { id: 2, output: 'sediment' }, 't', '1998-02', 1.570698],
    ['sub_yearly1', { output: 'runoff' }, 'mm', '1999', 10.45],
    ['obs_crop', { id: 4, output: 'grain', crop: 'CORN' }, 't/ha', '1998', 5.65],
  ])('%s', async (name, options, unit, date, value) => {
    const found = await find(join(RIESEL, 'Obs'), [name], options);
    expect([found.unit, byDate(found)[date]]).toEqual([unit, value]);
  });
});
