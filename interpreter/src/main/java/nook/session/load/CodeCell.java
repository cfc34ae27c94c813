package nook.session.load;

import java.util.Set;
import nook.syntax.Source;

/** A piece of a file that runs by itself: a notebook's cell, a Markdown fence, a whole script. */
public record CodeCell(Source source, Set<String> tags) {
  /** Whether the cell runs. {@code skip-execution} means here what it means to nbconvert. */
  boolean runs(boolean imported) {
    return !tags.contains("skip-execution") && !(imported && tags.contains("skip-import"));
  }

  /** Whether the file goes on after an error in this cell, as it does under nbconvert. */
  public boolean mayFail() {
    return tags.contains("raises-exception");
  }
}
