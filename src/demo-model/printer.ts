// Fortran's edit descriptors, written straight into bytes. Making a string of each number would take most of a run.

const [BLANK, STAR, PLUS, MINUS, POINT, ZERO, LETTER_E] = Buffer.from(' *+-.0E');
const POWERS_OF_TEN = Float64Array.from({ length: 201 }, (_, i) => Number(`1e${i - 100}`));

/** APEX computes in single precision, which ends near here. */
const SMALLEST = 1e-38;
const LARGEST = 1e38;

const SPARE = 1 << 16;

export class Printer {
  private bytes = Buffer.alloc(SPARE, BLANK);
  private end = 0;

  private reserve(characters: number): void {
    const larger = Buffer.alloc(Math.max(2 * this.bytes.length, this.end + characters + SPARE), BLANK);
    this.bytes.copy(larger, 0, 0, this.end);
    this.bytes = larger;
  }

  text(text: string): void {
    const start = this.advance(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[start + i] = text.charCodeAt(i);
  }

  /** Lines end as on Windows, where APEX is built. */
  line(text = ''): void {
    this.text(`${text}\r\n`);
  }

  /** Fw.d, or Iw with no decimals. A value that is too wide becomes asterisks. */
  fixed(value: number, width: number, decimals = 0): void {
    const start = this.advance(width);
    const { bytes } = this;
    let digits = Math.round(Math.abs(value) * POWERS_OF_TEN[100 + decimals]);
    const negative = value < 0 && digits > 0;
    if (!(digits < POWERS_OF_TEN[100 + width - (decimals > 0 ? 1 : 0) - (negative ? 1 : 0)])) {
      bytes.fill(STAR, start, this.end);
      return;
    }
    let at = this.end;
    for (let written = 0; digits > 0 || written <= decimals; written++) {
      if (written === decimals && decimals > 0) bytes[--at] = POINT;
      bytes[--at] = ZERO + (digits % 10);
      digits = Math.floor(digits / 10);
    }
    if (negative) bytes[--at] = MINUS;
  }

  /** E12.4, as in 0.1419E-01. */
  scientific(value: number): void {
    const at = this.advance(12);
    const { bytes } = this;
    const size = Math.abs(value);
    let exponent = 0;
    let digits = 0;
    if (!(size < LARGEST)) {
      bytes.fill(STAR, at, this.end);
      return;
    }
    if (size >= SMALLEST) {
      exponent = (Math.floor(Math.log10(size)) + 1) | 0;
      digits = Math.round(size * POWERS_OF_TEN[104 - exponent]);
      if (digits >= 10_000) {
        digits = 1000;
        exponent++;
      }
      if (value < 0) bytes[at + 1] = MINUS;
    }
    // "| 0" keeps the arithmetic in whole numbers, which is much the quicker.
    const power = Math.abs(exponent) | 0;
    bytes[at + 2] = ZERO;
    bytes[at + 3] = POINT;
    for (let place = at + 7, left = digits | 0; place > at + 3; place--, left = (left / 10) | 0)
      bytes[place] = ZERO + (left % 10);
    bytes[at + 8] = LETTER_E;
    bytes[at + 9] = exponent < 0 ? MINUS : PLUS;
    bytes[at + 10] = ZERO + ((power / 10) | 0);
    bytes[at + 11] = ZERO + (power % 10);
  }

  /** Prints a text so many times, to be written over with `seek`. Returns where the first starts. */
  repeat(text: Uint8Array, times: number): number {
    const start = this.advance(text.length * times);
    this.bytes.fill(text, start, this.end);
    return start;
  }

  /** Goes on printing at another place, and returns the one that it leaves. */
  seek(position: number): number {
    const left = this.end;
    this.end = position;
    return left;
  }

  get printed(): Buffer {
    return this.bytes.subarray(0, this.end);
  }

  private advance(width: number): number {
    if (this.end + width > this.bytes.length) this.reserve(width);
    return (this.end += width) - width;
  }
}

export const headings = (names: readonly string[], width: number): string =>
  names.map((name) => name.padStart(width)).join('');

/** The eight lines that APEX prints above the column names. */
export function titledPrinter(runName: string): Printer {
  const printer = new Printer();
  const title = ['', '    apexcute demo model, not APEX', '', `    ${runName}`, '', '', '', ''];
  for (const line of title) printer.line(line);
  return printer;
}
