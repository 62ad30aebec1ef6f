import { Box, Transform } from 'ink';
import { useContext, type ReactNode } from 'react';
import { clipLine, type Line } from './line.js';
import { Painter } from './theme.js';

/**
 * Whole lines of the screen. Ink remembers every text that it has ever measured, which a night of live figures would
 * turn into a leak. Lines are cut to size here, so they are handed over by a transform, and Ink measures only dots.
 */
export function Lines({ lines, width }: { lines: readonly Line[]; width: number }): ReactNode {
  const painter = useContext(Painter);
  if (lines.length === 0) return null;
  return (
    <Box height={lines.length} flexShrink={0}>
      <Transform transform={(_, i) => painter.whole(clipLine(lines[i], width))}>
        {lines.map(() => '.').join('\n')}
      </Transform>
    </Box>
  );
}
