// The real terminal. Ink renders whole frames to a stand-in, and only the lines that differ are sent on. Left to
// itself, Ink wipes the screen for each frame that fills it, which flickers in tmux.
import { Writable } from 'node:stream';
import type { Size } from './line.js';
import { hasUnicode, toAscii } from './theme.js';

/** The alternate screen, with the cursor hidden and no wrapping at the margin; and back. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l';

export class Terminal {
  /** The size of the last update. */
  bytesSent = 0;
  /** What Ink takes for its stdout. */
  readonly frames: NodeJS.WriteStream;
  private frame = '';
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
        if (frame) this.show(frame);
        done();
      },
    });
    this.frames = Object.defineProperty(sink, 'columns', {
      get: () => this.size.width,
    }) as unknown as NodeJS.WriteStream;
  }

  get size(): Size {
    return { width: this.output.columns || 80, height: this.output.rows || 24 };
  }

  get colourDepth(): number {
    return process.env.NO_COLOR ? 1 : this.output.getColorDepth({ ...process.env, CI: undefined, TMUX: undefined });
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
