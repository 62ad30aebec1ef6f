// A synthetic project of any size. Its executable only links a ready RCH file into place, so the time is all ours.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stringify } from 'yaml';
import { fileOf, integers } from '../scripts/sample/columns.js';
import { sampleFiles } from '../scripts/sample/files.js';
import { PARMS } from '../src/apex/catalogue/parms.js';
import { SUBAREA_LINES } from '../src/apex/layouts.js';
import { calendarOf } from '../src/demo-model/calendar.js';
import { Printer } from '../src/demo-model/printer.js';

export interface Size {
  subareas: number;
  reaches: number;
  /** Of each row of RCH, after those that are read. With 33, a row is as long as APEX1501's. */
  otherColumns: number;
}

/** Twenty, as in the Riesel benchmark. The first four reach every subarea, soil and schedule. */
const PARAMETERS = [
  { name: 'CN2', min: -5, max: 5 },
  { name: 'PEC', min: 0.1, max: 1 },
  { name: 'UPN', min: 0.05, max: 0.5 },
  { name: 'SATC', change: 'multiply', min: 0.5, max: 2 },
  ...PARMS.slice(11, 27).map(({ name, min, max }) => ({ name, min, max })),
];

/** The sample's pasture again and again, each with a soil file and a schedule of its own, above its outlet. */
function addSubareas(files: Map<string, string>, count: number): void {
  const append = (name: string, lines: string[]): unknown =>
    files.set(`TxtInOut/${name}`, files.get(`TxtInOut/${name}`) + fileOf(lines));
  const lines = files.get('TxtInOut/SAMPLE.SUB')!.split(/\r?\n/);
  const [, links, ...rest] = lines.slice(2 * SUBAREA_LINES, 3 * SUBAREA_LINES);
  files.set('TxtInOut/SAMPLE.SUB', fileOf(lines.slice(0, 3 * SUBAREA_LINES)));
  for (let id = 4; id <= count; id++) {
    append('SAMPLE.SUB', [integers(8, id), integers(8, id, id) + links.slice(16), ...rest]);
    append('SOILS.DAT', [`${integers(5, id)} S${id}.SOL`]);
    append('SCHEDULES.DAT', [`${integers(5, id)} S${id}.OPC`]);
    files.set(`TxtInOut/S${id}.SOL`, files.get('TxtInOut/LOAM.SOL')!);
    files.set(`TxtInOut/S${id}.OPC`, files.get('TxtInOut/ROTATION.OPC')!);
  }
}

function writeReaches(path: string, { reaches, otherColumns }: Size): void {
  writeFileSync(path, '      RCID      GIS  TIME   WSAha    WYLOm3/s      YOt\r\n');
  for (const { year, dayOfYear } of calendarOf(2001, 1, 1, 6, false)) {
    const printer = new Printer();
    const values = [150, (1 + (dayOfYear % 17)) / 700, (dayOfYear % 11) / 7, ...new Array(otherColumns).fill(0)];
    values.forEach((value) => printer.scientific(value));
    const rest = `${integers(9, year)}${integers(6, dayOfYear)}${printer.printed.toString()}`;
    appendFileSync(path, fileOf(Array.from({ length: reaches }, (_, i) => `REACH${integers(6, i + 1)}${rest}`)));
  }
}

export function writeProject(folder: string, size: Size): void {
  const files = sampleFiles();
  addSubareas(files, size.subareas);
  const settings = {
    exe: 'model',
    calibration: { from: 2002, to: 2004 },
    validation: { from: 2005, to: 2006 },
    objectives: ['flow', 'sediment'].map((output) => ({ output, id: 3, step: 'monthly', file: 'RCH' })),
    parameters: PARAMETERS,
  };
  files.set('apexcute.yaml', stringify(settings));
  files.set('model', '#!/bin/sh\nexec ln -s "${0%/*}/ready.RCH" SAMPLE.RCH\n');
  for (const [name, text] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: name === 'model' ? 0o755 : 0o644 });
  }
  writeReaches(join(folder, 'ready.RCH'), size);
}
