// The real terminal. Ink renders whole frames to a stand-in, and only the lines that differ are sent on. Left to
// itself, Ink wipes the screen for each frame that fills it, which flickers in tmux.
import { Writable } from 'node:stream';
import type { Line, Size } from './line.js';
import { colourDepth, hasUnicode, paint, toAscii, type Paints } from './theme.js';

/** The alternate screen, with the cursor hidden and no wrapping at the margin; and back. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l';

/** Ink lays out only menus and small tables across, and a frame costs it by the cell. */
const INK_COLUMNS = 80;

export class Terminal implements Paints {
  /** The size of the last update. */
  bytesSent = 0;
  /** What Ink takes for its stdout. */
  readonly frames: NodeJS.WriteStream;
  readonly depth: number;
  private frame = '';
  private readonly held: string[] = [];
  private shown: string[] = [];
  private isOpen = false;
  private readonly unicode = hasUnicode(process.env, process.platform);

  constructor(
    private readonly input: NodeJS.ReadStream,
    private readonly output: NodeJS.WriteStream,
  ) {
    const sink = new Writable({
      decodeStrings: false,
      write: (frame: string, _, done) => {
        const held = this.held.splice(0);
        if (frame) this.show(frame.replace(/^@(\d+)$/gm, (_mark, i: string) => held[Number(i)]));
        done();
      },
    });
    this.frames = Object.assign(sink, { columns: INK_COLUMNS }) as unknown as NodeJS.WriteStream;
    this.depth = colourDepth(process.env, (env) => output.getColorDepth(env));
  }

  get size(): Size {
    return { width: this.output.columns || 80, height: this.output.rows || 24 };
  }

  /** Ink takes text apart character by character, which is most of a frame's time. It places a mark instead. */
  whole(line: Line): string {
    return `@${this.held.push(paint(line, this.depth).trimEnd()) - 1}`;
  }

  open(): void {
    this.isOpen = true;
    // Restored before a crash is reported, so that the report stays in sight.
    process.on('exit', this.close).on('uncaughtExceptionMonitor', this.close);
    this.input.setRawMode(true).resume();
    this.output.write(ENTER);
    this.redraw();
  }

  readonly close = (): void => {
    if (!this.isOpen) return;
    this.isOpen = false;
    process.off('exit', this.close).off('uncaughtExceptionMonitor', this.close);
    this.output.write(LEAVE);
    this.input.setRawMode(false).pause();
  };

  /** After a resize the terminal's own idea of the lines cannot be trusted. */
  forget(): void {
    this.shown = [];
  }

  redraw(): void {
    this.forget();
    this.show(this.frame);
  }

  private show(frame: string): void {
    this.frame = frame;
    if (!this.isOpen) return;
    const given = (this.unicode ? frame : toAscii(frame)).split('\n');
    const lines = Array.from({ length: this.size.height }, (_, i) => given[i] ?? '');
    const update = lines.map((line, i) => (line === this.shown[i] ? '' : `\x1b[${i + 1}H\x1b[K${line}`)).join('');
    [this.shown, this.bytesSent] = [lines, Buffer.byteLength(update)];
    if (update) this.output.write(update);
  }
}
