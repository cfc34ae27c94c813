package nook.library.string;

import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Ternary;
import nook.library.define.Topic;
import nook.runtime.collection.NookList;
import nook.runtime.text.BoundedText;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Calls;
import org.jspecify.annotations.Nullable;

/** Regular expressions. */
public final class PatternFunctions extends Topic {
  public PatternFunctions() {
    super("Strings", "match matchAll replaceMatches");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "match" -> new Match();
      case "matchAll" -> new MatchAll();
      case "replaceMatches" -> new ReplaceMatches();
      default -> unknown(name);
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
      RegexSearch search = new RegexSearch(machine(), string(0, text), string(1, pattern));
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
      RegexSearch search = new RegexSearch(machine(), string(0, text), string(1, pattern));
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
      RegexSearch search = new RegexSearch(machine(), whole, string(1, pattern));
      Block block = Calls.callable(replacement);
      String fixed = block == null ? string(2, replacement) : "";
      StringBuilder result = new StringBuilder();
      int copied = 0;
      while (search.next()) {
        result.append(whole.substring(copied, search.start()));
        BoundedText.append(result, block == null ? fixed : Repr.text(block.apply(search.match())));
        copied = search.end();
      }
      return BoundedText.append(result, whole.substring(copied)).toString();
    }
  }
}
