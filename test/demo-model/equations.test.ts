import { expect, test } from 'vitest';
import { sCurve } from '../../src/demo-model/crop.js';
import { musleTonnes, slopeFactor } from '../../src/demo-model/erosion.js';
import { extraterrestrialRadiation } from '../../src/demo-model/evaporation.js';
import { Printer } from '../../src/demo-model/printer.js';
import { retentionMm, runoffMm } from '../../src/demo-model/runoff.js';
import { Groundwater } from '../../src/demo-model/soil-water.js';

const INCH = 25.4;

// Q = (P − 0.2 S)² / (P + 0.8 S) with S = 1000 / CN − 10, all in inches.
test.each([
  [80, 3, 2.5 ** 2 / 5],
  [50, 12, 10 ** 2 / 20],
  [50, 2, 0],
  [100, 1, 1],
])('curve number %i turns %i inches of rain into %f of runoff', (curveNumber, rain, runoff) => {
  expect(runoffMm(rain * INCH, retentionMm(curveNumber), 0.2) / INCH).toBeCloseTo(runoff, 10);
});

test('radiation above the equator at the equinox is the solar constant over π', () => {
  // 1367 W/m² for a day, in MJ/m²; the sun is within 1% of its mean distance then.
  expect(extraterrestrialRadiation(0, 81) / ((1367 * 0.0864) / Math.PI)).toBeCloseTo(1, 1.7);
  expect(extraterrestrialRadiation(80, 355)).toBeCloseTo(0, 10);
});

test("the slope factor is 1 on the standard plot, and MUSLE's loss grows with runoff to the power 0.56", () => {
  expect(slopeFactor(22.1, 0.09)).toBeCloseTo(1, 2);
  expect(musleTonnes(100, 1, 1, 0.5)).toBeCloseTo(5.9 * 10 ** 1.12, 10);
});

test('groundwater falls to 1/e in its residence time, and the stream gets its share', () => {
  const store = new Groundwater({ capacityMm: 500, residenceDays: 20, returnShare: 0.7 }, 0);
  let returned = 0;
  for (let day = 0; day < 20; day++) {
    store.step(day === 0 ? 100 : 0);
    returned += store.returnMm;
  }
  expect(store.storedMm).toBeCloseTo(100 / Math.E, 10);
  expect(returned).toBeCloseTo(70 * (1 - 1 / Math.E), 10);
});

test('the leaf curve passes through its two points', () => {
  const curve = sCurve(15.05, 50.95);
  expect(curve(0.15)).toBeCloseTo(0.05, 10);
  expect(curve(0.5)).toBeCloseTo(0.95, 10);
});

test('numbers are printed as Fortran prints them', () => {
  const printer = new Printer();
  for (const value of [0.014186, 0, -99.996]) printer.scientific(value);
  for (const value of [-0.5, 123456]) printer.fixed(value, 10, 4);
  expect(printer.printed.toString()).toBe('  0.1419E-01  0.0000E+00 -0.1000E+03   -0.5000**********');
});
