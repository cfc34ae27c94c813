package nook.library;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.library.output.OutputFunctions;
import nook.library.stale.StaleFunctions;
import nook.library.table.CsvFunctions;
import nook.library.table.TableFunctions;

/**
 * The files of the library, in the order of the reference page. Those with one title are shown
 * together.
 *
 * <p>Each {@code NAMES} is a constant, which the compiler copies here, so a file's class is loaded
 * only when one of its functions is made.
 */
enum Topic {
  CORE("Core", CoreFunctions.NAMES),
  VALUES("Core", ValueFunctions.NAMES),
  STALE("Core", StaleFunctions.NAMES),
  SCOPES("Scopes", ScopeFunctions.NAMES),
  CODE("Code as a value", CodeFunctions.NAMES),
  CHECKS("Checks", CheckFunctions.NAMES),
  SEQUENCES("Lists", SequenceFunctions.NAMES),
  LOOPS("Lists", LoopFunctions.NAMES),
  ORDER("Lists", OrderFunctions.NAMES),
  LISTS("Lists", ListFunctions.NAMES),
  NUMBERS("Numbers", NumberFunctions.NAMES),
  SUMMARIES("Numbers", SummaryFunctions.NAMES),
  MATH("Numbers", MathFunctions.NAMES),
  RANDOM("Numbers", RandomFunctions.NAMES),
  BITS("Numbers", BitFunctions.NAMES),
  STRINGS("Strings", StringFunctions.NAMES),
  SPLITTING("Strings", SplitFunctions.NAMES),
  PATTERNS("Strings", PatternFunctions.NAMES),
  TABLES("Tables", TableFunctions.NAMES),
  FILES("Files", FileFunctions.NAMES),
  CSV("Files", CsvFunctions.NAMES),
  SLOW("Slow work", SlowFunctions.NAMES),
  OUTPUT("Output", OutputFunctions.NAMES),
  ;

  private final String title;

  /** The names, each between spaces. */
  final String words;

  Topic(String title, String names) {
    this.title = title;
    words = " " + names + " ";
  }

  /** The names under each title. */
  static Map<String, List<String>> byTitle() {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    for (Topic topic : values()) {
      sections.putIfAbsent(topic.title, new ArrayList<>());
      sections.get(topic.title).addAll(List.of(topic.words.trim().split(" ", -1)));
    }
    return sections;
  }

  Entry make(String name) {
    return switch (this) {
      case CORE -> CoreFunctions.make(name);
      case VALUES -> ValueFunctions.make(name);
      case STALE -> StaleFunctions.make();
      case SCOPES -> ScopeFunctions.make(name);
      case CODE -> CodeFunctions.make(name);
      case CHECKS -> CheckFunctions.make(name);
      case SEQUENCES -> SequenceFunctions.make(name);
      case LOOPS -> LoopFunctions.make(name);
      case ORDER -> OrderFunctions.make(name);
      case LISTS -> ListFunctions.make(name);
      case NUMBERS -> NumberFunctions.make(name);
      case SUMMARIES -> SummaryFunctions.make(name);
      case MATH -> MathFunctions.make(name);
      case RANDOM -> RandomFunctions.make(name);
      case BITS -> BitFunctions.make(name);
      case STRINGS -> StringFunctions.make(name);
      case SPLITTING -> SplitFunctions.make(name);
      case PATTERNS -> PatternFunctions.make(name);
      case TABLES -> TableFunctions.make(name);
      case CSV -> CsvFunctions.make(name);
      case FILES -> FileFunctions.make(name);
      case SLOW -> SlowFunctions.make(name);
      case OUTPUT -> OutputFunctions.make(name);
    };
  }
}
