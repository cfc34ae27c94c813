package nook.runtime.error;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.Host;
import nook.runtime.collection.NookList;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Marker;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** The errors for names that are not there, each with the likeliest way out. */
public final class NameErrors {
  private static final int MOST_LISTED = 8;
  private static final int MOST_SEARCHED = 5_000;

  private NameErrors() {}

  /**
   * A bare name that nothing has.
   *
   * @param written the names that the text around it binds
   * @param opened the subjects and entered scopes around it, and the root if it counts
   */
  public static NookError bare(String name, List<String> written, List<Scope> opened, Root root) {
    NookError error = NookError.name("`" + name + "` is not defined");
    if (written.contains(name)) {
      return NookError.name("`" + name + "` has no value yet")
          .hint("Assign it before this line runs, as in `" + name + " = 0`.");
    }
    List<String> known = new ArrayList<>(written);
    for (Scope scope : opened) {
      if (scope.holds(name, true)) {
        return error.hint(
            scope.has(name)
                ? "This block also writes `this." + name + "`, so write that here too."
                : privateHint(name));
      }
      known.addAll(visible(scope, true));
    }
    String hint = ForeignNames.name(name);
    String nearest = Spelling.nearest(name, known);
    boolean inSubject = !opened.isEmpty() && !(opened.get(0) instanceof Root);
    if (hint == null && !inSubject && opened.contains(root)) {
      hint = holderHint(name, root);
    }
    if (hint == null && nearest == null) {
      nearest = Spelling.nearest(name, root.machine().services().libraryNames());
    }
    if (hint != null || nearest != null) {
      return error.hint(hint != null ? hint : "Did you mean `" + nearest + "`?");
    }
    boolean inNotebook = root.machine().host().surface() == Host.Surface.NOTEBOOK;
    hint =
        "Assign it first, as in `"
            + name
            + " = …`"
            + (inNotebook ? ", or run the cell that does" : "")
            + ". If it is text, put it in quotes.";
    return error.hint(inSubject ? listing(opened.get(0)) + " " + hint : hint);
  }

  /** The way to a name that one of the root's scopes or tables has, if one has. */
  private static @Nullable String holderHint(String name, Root root) {
    for (String holder : visible(root, false)) {
      Object value = root.peek(holder);
      if (value instanceof Scope scope && scope.has(name)) {
        return "`" + holder + "` has that name: write `" + holder + "." + name + "`.";
      } else if (value instanceof NookList rows
          && rows.size() > 0
          && rows.get(0) instanceof Scope row
          && row.has(name)) {
        return "That is a column of `"
            + holder
            + "`. Use it inside a block, `#{ "
            + name
            + " }`, or name it in quotes, `\""
            + name
            + "\"`.";
      }
    }
    return null;
  }

  /** An update of a name that only the library has, or nothing. */
  public static NookError update(String name, List<String> written, List<Scope> opened, Root root) {
    String start = "Make it first with `" + name + " = …`";
    if (root.library(name) != Marker.ABSENT) {
      return NookError.name("`" + name + "` belongs to the library, so it cannot be updated")
          .hint(start + ", which hides the library's.");
    }
    List<String> known = new ArrayList<>(written);
    for (Scope scope : opened) {
      known.addAll(visible(scope, true));
    }
    String nearest = Spelling.nearest(name, known);
    return NookError.name("`" + name + "` cannot be updated, because it has no value yet")
        .hint(nearest == null ? start + "." : "Did you mean `" + nearest + "`?");
  }

  /** An assignment in a block that reads an outer variable of the same name. */
  public static NookError lost(String name) {
    return NookError.name(
            "this would make a new local `" + name + "`, and leave the outer one unchanged")
        .hint(
            "To change the outer one, write `"
                + name
                + " += …` or `"
                + name
                + " := …`. For a new variable, choose another name.");
  }

  /** A name that both an open block's argument and the code around the block hold. */
  public static NookError ambiguous(String name) {
    return NookError.name(
            "`" + name + "` could mean the name in this block's argument, or the variable outside")
        .hint(
            "Write `this."
                + name
                + "` for the argument's; a bare `"
                + name
                + "` in the same block then means the variable. Or rename the variable.");
  }

  /** A dot, an index or a pattern that names what a scope lacks. */
  public static NookError inScope(Scope scope, String name, boolean dot, @Nullable Root root) {
    return NookError.name("this scope has no name `" + clip(name) + "`")
        .hintWhenShown(() -> scopeHint(scope, name, dot, root));
  }

  private static String scopeHint(Scope scope, String name, boolean dot, @Nullable Root root) {
    if (scope.holds(name, true)) {
      return privateHint(name);
    }
    if (!dot && scope.lookUp(name) != Marker.ABSENT) {
      return "It only inherits that name. A dot finds it: `s." + name + "`.";
    }
    String nearest = Spelling.nearest(name, visible(scope, dot));
    if (nearest != null) {
      return "Did you mean `" + nearest + "`?";
    }
    String method = root == null ? null : methodHint(name, "s", root);
    String fallback =
        dot
            ? "`s?." + name + "` gives null"
            : "write `get(s, name, fallback)`; to count, `s[name] = get(s, name, 0) + 1`";
    return method != null
        ? method
        : listing(scope) + " Where a name may be missing, " + fallback + ".";
  }

  /** A dot after something that is not a scope. */
  public static NookError dotOnValue(@Nullable Object value, String name, Root root) {
    String what = Values.describe(value);
    NookError error = NookError.type(what + " has no names, so `." + name + "` finds nothing");
    if (value == null) {
      return error.hint("If it may be null, write `?." + name + "`, or test `!= null` first.");
    }
    if (value instanceof Block) {
      return error.hint("To use what a block gives, call it first: `f()." + name + "`.");
    }
    String subject = value instanceof NookList ? "xs" : value instanceof String ? "text" : "x";
    String method = methodHint(name, subject, root);
    if (method != null) {
      return error.hint(method);
    }
    return error.hint(
        value instanceof NookList
            ? "Take one item first, as in `xs[0]."
                + name
                + "`, or write `xs | map(\""
                + name
                + "\")`."
            : "Only a scope has names. Other values go through functions: `" + subject + " | f`.");
  }

  private static @Nullable String methodHint(String name, String subject, Root root) {
    String function = root.library(name) instanceof Block ? name : ForeignNames.function(name);
    String special = ForeignNames.method(name, subject);
    if (special != null || function == null) {
      return special;
    }
    boolean alone =
        root.library(function) instanceof Block block && !block.signature().contains(",");
    String rest = alone ? "" : ", …";
    String piped = function + (rest.isEmpty() ? "" : "(…)");
    return "Nook has functions where other languages have methods: write `"
        + (function + "(" + subject + rest + ")` or `" + subject + " | " + piped + "`.");
  }

  private static String privateHint(String name) {
    return "`" + name + "` is private. Enter its scope to reach it: `with s { " + name + " }`.";
  }

  private static List<String> visible(Scope start, boolean inherited) {
    List<String> names = new ArrayList<>();
    for (Scope scope = start; scope != null; scope = inherited ? scope.parent : null) {
      if (names.size() + scope.size() <= MOST_SEARCHED) {
        names.addAll(scope.names());
      }
    }
    return names;
  }

  private static String listing(Scope scope) {
    if (scope.size() == 0) {
      return "The scope is empty.";
    } else if (scope.size() > MOST_SEARCHED) {
      return "The scope has " + Values.count(scope.size(), "name") + ".";
    }
    List<String> shown = new ArrayList<>();
    for (String name : scope.names().subList(0, Math.min(scope.size(), MOST_LISTED))) {
      shown.add("`" + clip(name) + "`");
    }
    int more = scope.size() - shown.size();
    return "The scope has "
        + String.join(", ", shown)
        + (more > 0 ? " and " + more + " more." : ".");
  }

  private static String clip(String name) {
    return name.length() <= 120 ? name : name.substring(0, name.offsetByCodePoints(0, 50)) + "…";
  }
}
