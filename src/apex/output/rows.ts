import { open } from 'node:fs/promises';
import { RunFailure } from '../../base/errors.js';

const CHUNK_BYTES = 1 << 17;
const NEWLINE = 10;
const BLANK = 32;

/**
 * One line of an output file, cut into fields only as far as they are asked for. Most lines of a large file are
 * dismissed on their second field, without a string being made.
 */
export class Row {
  /** From 1. */
  line = 0;
  private position = 0;
  private start = 0;
  private end = 0;
  private count = 0;
  private readonly bounds: number[] = [];

  constructor(
    private readonly bytes: Buffer,
    /** A field is right-aligned in this many columns, and touches the one before when it fills them. */
    private readonly width: number,
  ) {}

  moveTo(start: number, end: number): void {
    this.line++;
    this.start = this.position = start;
    this.end = end;
    this.count = 0;
  }

  get text(): string {
    return this.bytes.toString('latin1', this.start, this.end);
  }

  /** Empty past the end of the line. */
  field(index: number): string {
    return this.reach(index) ? this.bytes.toString('latin1', this.bounds[2 * index], this.bounds[2 * index + 1]) : '';
  }

  /** NaN unless the field is all digits. */
  integer(index: number): number {
    if (!this.reach(index)) return NaN;
    let value = 0;
    for (let i = this.bounds[2 * index]; i < this.bounds[2 * index + 1]; i++) {
      const digit = this.bytes[i] - 48;
      if (digit < 0 || digit > 9) return NaN;
      value = value * 10 + digit;
    }
    return value;
  }

  private reach(index: number): boolean {
    const { bytes, bounds, end, width } = this;
    let at = this.position;
    while (this.count <= index) {
      while (at < end && bytes[at] <= BLANK) at++;
      if (at === end) return false;
      let from = at;
      while (at < end && bytes[at] > BLANK) at++;
      for (let to = from + ((at - from) % width || width); to <= at; from = to, to += width) {
        bounds[2 * this.count] = from;
        bounds[2 * this.count++ + 1] = to;
      }
      this.position = at;
    }
    return true;
  }
}

/** Streams a file's whole lines through one small buffer. A last line without its end was cut off, and is left out. */
export async function eachRow(path: string, fieldWidth: number, visit: (row: Row) => void): Promise<void> {
  const file = await open(path);
  try {
    const bytes = Buffer.allocUnsafe(CHUNK_BYTES);
    const row = new Row(bytes, fieldWidth);
    for (let kept = 0; ;) {
      if (kept === bytes.length) throw new RunFailure(`An output file is not text, from line ${row.line + 1} on.`);
      const { bytesRead } = await file.read(bytes, kept, bytes.length - kept);
      if (bytesRead === 0) return;
      const filled = bytes.subarray(0, kept + bytesRead);
      let start = 0;
      for (let end = filled.indexOf(NEWLINE); end >= 0; end = filled.indexOf(NEWLINE, start)) {
        row.moveTo(start, end);
        visit(row);
        start = end + 1;
      }
      kept = filled.copy(bytes, 0, start);
    }
  } finally {
    await file.close();
  }
}
