package nook.library.grid;

import java.util.LinkedHashSet;
import java.util.Set;
import nook.runtime.Machine;
import nook.runtime.Warnings;
import nook.runtime.error.NookError;
import org.jspecify.annotations.Nullable;

/** Rows of cells, which can be gone over any number of times, and what is said about them. */
public abstract class Grid {
  /** One pass over the rows that are not blank. */
  public interface Pass {
    /** The next row, which is good until this is called again; null at the end. */
    @Nullable RowCells next();
  }

  protected final Machine machine;

  /** They wait until it is certain that there is no error to give. */
  private final Set<String> warnings = new LinkedHashSet<>();

  private @Nullable NookError malformed;
  private long malformedLine;

  protected Grid(Machine machine) {
    this.machine = machine;
  }

  /** Starts at the line after the first {@code top}. */
  public abstract Pass rows(long top);

  /** What a message calls a line, with the file's name. */
  protected abstract String place(long line);

  /** What stands between cells, which tells something of how numbers are written. */
  protected char separator() {
    return ',';
  }

  /** Sentences on how the rows were split, for an error that may come of that. */
  protected String howItWasSplit() {
    return "";
  }

  /** How many lines close the table without being rows of it. {@code footer} counts them too. */
  protected int closingLines() {
    return 0;
  }

  public final NookError error(long line, String sentence) {
    return NookError.value(place(line) + ": " + sentence);
  }

  /** The error for a row that does not split as it should, and might in another dialect. */
  public final NookError malformed(long line, String sentence) {
    malformedLine = line;
    malformed = error(line, sentence);
    return malformed;
  }

  /** The line of an error that {@link #malformed} has just made; 0 for any other error. */
  public final long lineIfMalformed(NookError error) {
    return error == malformed ? malformedLine : 0;
  }

  /** The error for a second pass that finds other rows than the first did. */
  final NookError changed(long line) {
    return new NookError(NookError.IO, place(line) + ": the file changed while it was being read");
  }

  public final void warn(long line, String sentences) {
    warnings.add(place(line) + ": " + sentences);
  }

  public final void giveWarnings() {
    for (String warning : warnings) {
      Warnings.of(machine).give(warning);
    }
  }
}
