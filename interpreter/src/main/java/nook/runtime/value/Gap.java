package nook.runtime.value;

import nook.runtime.error.NookError;

/**
 * What stands for a value that could not be saved. It can be passed on and shown, and using it is
 * an error.
 *
 * @param was the lost value's type, or {@code password}
 * @param cell the cell that made it, such as {@code In [3]}; empty if that is not known
 * @param number tells it from other gaps
 */
public record Gap(String was, String cell, long number) implements Value {
  @Override
  public String type() {
    return "gap";
  }

  @Override
  public String text() {
    return "<" + describe() + ">";
  }

  /** This in a sentence. */
  public String describe() {
    return lost() + " that was not kept" + (cell.isEmpty() ? "" : " (run " + cell + " again)");
  }

  /** What it was, in a sentence. */
  public String lost() {
    return Values.withArticle(was);
  }

  public NookError error() {
    return NookError.value("this was " + lost() + ", which was not kept when it was saved")
        .hint(cell.isEmpty() ? "Make it again." : "Run " + cell + " again.");
  }
}
