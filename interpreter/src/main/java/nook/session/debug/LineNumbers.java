package nook.session.debug;

import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import nook.syntax.Source;
import nook.syntax.Span;

/** Finds the line of a place without reading its source again each time. */
final class LineNumbers {
  private final Map<Source, int[]> breaks = new WeakHashMap<>();

  int of(Span span) {
    int[] offsets =
        breaks.computeIfAbsent(
            span.source(),
            source ->
                IntStream.range(0, source.text().length())
                    .filter(at -> source.text().charAt(at) == '\n')
                    .toArray());
    int found = Arrays.binarySearch(offsets, span.start());
    return 1 + span.source().linesAbove() + (found < 0 ? -found - 1 : found);
  }
}
