package nook.session.report;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.error.Unwind.Frame;
import nook.runtime.text.Repr;

/**
 * The whole text of an error: what went wrong, where, through which calls, and what to do next.
 *
 * <p>The place of the mistake comes first and its callers follow, so the two lines that matter most
 * are always together. The text has no final line break.
 */
public final class ErrorReport {
  private static final int LONGEST_SENTENCE = 100_000;

  /** The most calls in a cycle that is folded. */
  private static final int LONGEST_CYCLE = 12;

  /** How many steps of a trace are kept from its inner end, and from its outer end. */
  private static final int INNER_STEPS = 14;

  private static final int OUTER_STEPS = 6;

  /** {@code length} frames from {@code start} on, which come {@code times} times in a row. */
  private record Run(int start, int length, int times) {}

  private final StringBuilder out = new StringBuilder();
  private final AnsiColour colour;
  private final List<Frame> frames;

  private ErrorReport(AnsiColour colour, List<Frame> frames) {
    this.colour = colour;
    this.frames = frames;
  }

  public static String plain(Unwind error) {
    return new ErrorReport(AnsiColour.PLAIN, error.frames()).write(error);
  }

  /** As {@link #plain}, with colours for a terminal or a notebook. */
  public static String ansi(Unwind error) {
    return new ErrorReport(AnsiColour.ANSI, error.frames()).write(error);
  }

  /** The word that an error's text starts with. */
  public static String kind(Unwind error) {
    return error instanceof NookError known ? known.kind() : "Interrupted";
  }

  /** What follows the kind. */
  public static String sentence(Unwind error) {
    String whole = String.valueOf(error.getMessage());
    String start = Repr.start(whole, LONGEST_SENTENCE);
    int missing = whole.length() - start.length();
    return missing == 0 ? whole : start + "… (" + Repr.count(missing, "more character") + ")";
  }

  private String write(Unwind error) {
    String sentence = sentence(error);
    out.append(colour.alarm(kind(error))).append(sentence.isEmpty() ? "" : ": " + sentence);
    trace(runs());
    if (error instanceof NookError known && known.hint() != null) {
      out.append('\n').append(colour.advice("Hint:")).append(' ').append(known.hint());
    }
    return out.toString();
  }

  private void trace(List<Run> runs) {
    int inner = fitting(runs, 0, 1, INNER_STEPS);
    int outer = runs.size() - fitting(runs, runs.size() - 1, -1, OUTER_STEPS);
    for (int i = 0; i < runs.size(); i++) {
      if (i < inner || i >= outer || outer - inner == 1) {
        show(runs.get(i));
      } else if (i == inner) {
        int end = outer < runs.size() ? runs.get(outer).start() : frames.size();
        note(Repr.count(end - runs.get(i).start(), "more call"));
      }
    }
  }

  /** How many runs, counted from one end, can be shown in so many steps. */
  private static int fitting(List<Run> runs, int from, int direction, int steps) {
    int count = 0;
    int used = 0;
    for (int i = from; i >= 0 && i < runs.size(); i += direction) {
      used += runs.get(i).length();
      if (used > steps) {
        break;
      }
      count++;
    }
    return count;
  }

  private void show(Run run) {
    for (int i = run.start(); i < run.start() + run.length(); i++) {
      Frame frame = frames.get(i);
      Excerpt excerpt = new Excerpt(frame.span());
      out.append(i == 0 ? "\n  at " : "\n  called from ");
      out.append(colour.place(frame.span().source().name()))
          .append(", ")
          .append(frame.span().position());
      if (frame.within() != null) {
        out.append(", in ").append(frame.within());
      }
      excerpt.appendTo(out, colour);
    }
    if (run.times() > 1) {
      String calls = run.length() == 1 ? "that call" : "those " + run.length() + " calls";
      note(calls + " again, " + Repr.count(run.times() - 1, "more time"));
    }
  }

  private void note(String text) {
    out.append("\n  … ").append(text).append(" …");
  }

  /** The frames in order, with each stretch that repeats as one run. */
  private List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    for (int start = 0; start < frames.size(); ) {
      Run best = new Run(start, 1, 1);
      for (int length = 1; length <= LONGEST_CYCLE; length++) {
        int times = times(start, length);
        if (times > 1 && length * times > Math.max(2, best.length() * best.times())) {
          best = new Run(start, length, times);
        }
      }
      runs.add(best);
      start += best.length() * best.times();
    }
    return runs;
  }

  private int times(int start, int length) {
    int end = start + length;
    while (end < frames.size() && isSamePlace(frames.get(end), frames.get(end - length))) {
      end++;
    }
    return (end - start) / length;
  }

  /** Spelt out, since a record's own {@code equals} is slow to link on first use. */
  private static boolean isSamePlace(Frame a, Frame b) {
    return a.span().start() == b.span().start()
        && a.span().end() == b.span().end()
        && a.span().source().linesAbove() == b.span().source().linesAbove()
        && a.span().source().name().equals(b.span().source().name())
        && a.span().source().text().equals(b.span().source().text());
  }
}
