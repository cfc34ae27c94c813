package nook.session.assist;

import java.util.List;

/** What could stand between two UTF-16 offsets of the code, the likeliest first. */
public record Completion(int start, int end, List<Match> matches) {
  /** What a match is, for the icon beside it. */
  public enum Kind {
    FUNCTION,
    VARIABLE,
    PROPERTY,
    KEYWORD,
    PARAMETER,
    KEY,
    PATH
  }

  /**
   * One choice.
   *
   * @param detail a function's signature, a value's type, or nothing
   */
  public record Match(String text, Kind kind, String detail) {}
}
