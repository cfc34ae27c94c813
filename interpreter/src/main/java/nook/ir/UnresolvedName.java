package nook.ir;

import java.util.List;

/** A bare name that may turn out to be missing, and what its error needs to know. */
public interface UnresolvedName {
  String name();

  /** The names that the text around it binds. Worked out only when there is an error. */
  List<String> written();

  /** Whether a loop earlier in the same text has a variable of this name. */
  boolean wasLoopVariable();
}
