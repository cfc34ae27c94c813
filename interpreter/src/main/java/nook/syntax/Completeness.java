package nook.syntax;

/** Whether some text is ready to run, which tells a prompt what Enter should do. */
public enum Completeness {
  COMPLETE,
  /** It has no mistake so far, but ends in the middle of something. */
  INCOMPLETE,
  /** It has a mistake that no further text can mend. */
  INVALID
}
