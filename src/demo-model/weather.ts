import type { InputFile } from '../apex/input-file.js';
import { weatherRow } from '../apex/layouts.js';
import { dateKey, type Calendar } from './calendar.js';
import { extraterrestrialRadiation } from './evaporation.js';
import { mistyped } from './folder.js';

/** A value for each simulated day: degrees Celsius, mm, and MJ/m² at the ground and above the atmosphere. */
export type Weather = Record<'high' | 'low' | 'rain' | 'radiation' | 'extraterrestrial', Float64Array>;

/** Weather files mark a value that was not measured with 999. */
const UNMEASURED = 900;

/** Days that the file lacks get a plain seasonal climate, without a word, as APEX generates them without one. */
export function readWeather(file: InputFile | undefined, calendar: Calendar, latitude: number): Weather {
  const [high, low, rain, radiation, extraterrestrial] = Array.from(
    { length: 5 },
    () => new Float64Array(calendar.length),
  );
  const byDayOfYear = Array.from({ length: 367 }, (_, day) => extraterrestrialRadiation(latitude, day));
  const lineCount = file?.lineCount ?? 0;
  let line = 0;

  /** Radiation, high, low and rain. Days are asked for in order. */
  function measuredOn(wanted: number): number[] | undefined {
    for (; file && line < lineCount; line++) {
      const { date, value } = weatherRow(file.line(line));
      const key = dateKey(date[0], date[1], date[2]);
      if (key < wanted) continue;
      if (key > wanted) return undefined;
      const values = [value(1), value(2), value(3), value(4)];
      if (Number.isNaN(key + values[0] + values[1] + values[2] + values[3])) throw mistyped(file);
      line++;
      return values;
    }
    return undefined;
  }

  calendar.forEach(({ year, month, date, dayOfYear }, day) => {
    const measured = measuredOn(dateKey(year, month, date));
    if (measured && measured[1] < UNMEASURED && measured[2] < UNMEASURED) {
      high[day] = measured[1];
      low[day] = Math.min(measured[1], measured[2]);
    } else {
      high[day] = 21 - Math.sign(latitude) * 10 * Math.cos((2 * Math.PI * (dayOfYear - 15)) / 365);
      low[day] = high[day] - 11;
    }
    rain[day] = measured && measured[3] < UNMEASURED ? measured[3] : dayOfYear % 7 === 0 ? 20 : 0;
    extraterrestrial[day] = byDayOfYear[dayOfYear];
    // Hargreaves' radiation formula for an inland site: FAO-56, equation 50.
    const estimate = 0.16 * Math.sqrt(high[day] - low[day]) * extraterrestrial[day];
    radiation[day] = measured && measured[0] > 0 && measured[0] < UNMEASURED ? measured[0] : estimate;
  });
  return { high, low, rain, radiation, extraterrestrial };
}
