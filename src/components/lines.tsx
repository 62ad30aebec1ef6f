import { Box, Transform } from 'ink';
import { useContext, type ReactNode } from 'react';
import { clipLine, type Line } from './line.js';
import { ColourDepth, paint } from './theme.js';

/**
 * Ink remembers every text that it has ever measured, which a night of live figures would turn into a leak. Lines are
 * cut to size here, so they are handed over by a transform, and Ink measures only their placeholders.
 */
export function Lines({ lines, width }: { lines: readonly Line[]; width: number }): ReactNode {
  const depth = useContext(ColourDepth);
  if (lines.length === 0) return null;
  const painted = lines.map((line) => paint(clipLine(line, width), depth));
  return (
    <Box width={width} height={lines.length} flexShrink={0}>
      <Transform transform={(_, index) => painted[index]}>{lines.map(() => '.').join('\n')}</Transform>
    </Box>
  );
}
