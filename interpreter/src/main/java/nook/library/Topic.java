package nook.library;

import java.util.List;
import nook.library.stale.StaleFunctions;

/**
 * The files of the library, in the order of the reference page. Those with one title are shown
 * together.
 *
 * <p>Each {@code NAMES} is a constant, which the compiler copies here, so a file's class is loaded
 * only when one of its functions is made.
 */
enum Topic {
  STALE("Core", StaleFunctions.NAMES),
  SCOPES("Scopes", ScopeFunctions.NAMES),
  ;

  final String title;

  /** The names, each between spaces. */
  final String words;

  Topic(String title, String names) {
    this.title = title;
    words = " " + names + " ";
  }

  List<String> names() {
    return List.of(words.trim().split(" "));
  }

  Entry make(String name) {
    return switch (this) {
      case STALE -> StaleFunctions.make();
      case SCOPES -> ScopeFunctions.make(name);
    };
  }
}
