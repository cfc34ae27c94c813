package nook.session.load;

import nook.syntax.Source;

/** A piece of a file that runs by itself: a notebook's cell, a Markdown fence, a whole script. */
public record CodeCell(Source source, CellOptions options) {
  /** Whether the cell runs. {@code skip-execution} means here what it means to nbconvert. */
  public boolean runs(boolean imported) {
    return !options.tags().contains("skip-execution")
        && !options.isOff("eval")
        && !(imported && options.tags().contains("skip-import"));
  }

  /** Whether the file goes on after an error in this cell, as it does under nbconvert. */
  public boolean mayFail() {
    return options.tags().contains("raises-exception") || options.isOn("error");
  }
}
