package nook.library;

import nook.runtime.Block;
import nook.runtime.Calls;
import nook.runtime.NookList;
import nook.runtime.Repr;
import org.jspecify.annotations.Nullable;

/** Regular expressions. */
final class PatternFunctions {
  static final String NAMES = "match matchAll replaceMatches";

  private PatternFunctions() {}

  static Entry make(String name) {
    return switch (name) {
      case "match" -> new Match();
      case "matchAll" -> new MatchAll();
      case "replaceMatches" -> new ReplaceMatches();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static final class Match extends Binary {

    Match() {
      super(
          "match(text, pattern)",
          "Gives the first match of a regular expression (Java's dialect) as `{ text, index, groups"
              + " }`, or null.",
          "match(\"room 12b\", r\"(\\d+)(\\w)\")",
          "{ text = \"12b\", index = 5, groups = [\"12\", \"b\"] }");
    }

    @Override
    protected @Nullable Object run(@Nullable Object text, @Nullable Object pattern) {
      Search search = new Search(machine(), string(0, text), string(1, pattern));
      return search.next() ? search.match() : null;
    }
  }

  private static final class MatchAll extends Binary {

    MatchAll() {
      super(
          "matchAll(text, pattern)",
          "Gives every match of a regular expression.",
          "matchAll(\"1 and 22\", r\"\\d+\") | map(\"text\")",
          "[\"1\", \"22\"]");
    }

    @Override
    protected Object run(@Nullable Object text, @Nullable Object pattern) {
      Search search = new Search(machine(), string(0, text), string(1, pattern));
      NookList matches = new NookList();
      while (search.next()) {
        matches.add(search.match());
      }
      return matches;
    }
  }

  private static final class ReplaceMatches extends Ternary {

    ReplaceMatches() {
      super(
          "replaceMatches(text, pattern, replacement)",
          "Replaces every match of a regular expression with text, taken as it is, or with what a"
              + " block gives for the match.",
          "replaceMatches(\"3 of 12\", r\"(\\d+)\", #{ int(groups[0]) * 2 })",
          "\"6 of 24\"");
    }

    @Override
    protected Object run(
        @Nullable Object text, @Nullable Object pattern, @Nullable Object replacement) {
      String whole = string(0, text);
      Search search = new Search(machine(), whole, string(1, pattern));
      Block block = Calls.callable(replacement);
      String fixed = block == null ? string(2, replacement) : "";
      StringBuilder result = new StringBuilder();
      int copied = 0;
      while (search.next()) {
        result.append(whole, copied, search.start());
        Texts.append(result, block == null ? fixed : Repr.text(block.apply(search.match())));
        copied = search.end();
      }
      return Texts.append(result, whole.substring(copied)).toString();
    }
  }
}
