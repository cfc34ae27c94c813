package nook.library;

import nook.library.define.Builtin;
import nook.library.define.Declaration;
import nook.runtime.error.Spelling;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.runtime.value.Block;
import nook.runtime.value.Value;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** What {@code help} prints. */
public final class HelpText {
  private static final int WIDTH = 80;

  private HelpText() {}

  public static String on(@Nullable Object subject, Root root) {
    if (subject == null) {
      return overview();
    }
    Declaration declared = subject instanceof String name ? Library.declaration(name) : null;
    if (subject instanceof Builtin builtin) {
      declared = builtin.declaration();
    }
    if (declared != null) {
      return declared.signature()
          + "\n\n"
          + wrap(declared.sentence(), "")
          + "\n\n"
          + declared.exampleSection();
    }
    if (subject instanceof Block block) {
      String doc = block.doc() == null ? comment(subject, root) : block.doc();
      return block.signature() + "\n\n" + (doc == null ? undocumented(block) : doc);
    }
    if (subject instanceof Value.Callable callable) {
      return callable.block().doc()
          + "\n\nA dot reaches "
          + String.join(", ", callable.members())
          + ".";
    }
    String doc = Repr.isContainer(subject) ? comment(subject, root) : null;
    return (doc == null ? "" : doc + "\n\n") + onValue(subject);
  }

  /** The comment above a name of the root that holds this very value. */
  private static @Nullable String comment(Object value, Root root) {
    for (String name : root.allNames()) {
      if (root.doc(name) != null && root.peek(name) == value) {
        return root.doc(name);
      }
    }
    return null;
  }

  private static String undocumented(Block block) {
    String source = block.source();
    return (source == null ? "" : source + "\n\n")
        + "Write `//` lines directly above it, and they will show here.";
  }

  private static String onValue(Object value) {
    StringBuilder text = new StringBuilder("This is " + Values.describe(value) + ".");
    if (value instanceof Scope scope) {
      for (String name : scope.names()) {
        Object member = scope.get(name);
        text.append("\n  ").append(Repr.name(name)).append(" = ").append(Repr.brief(member));
        if (member instanceof Block block && block.doc() != null) {
          text.append("  // ").append(block.doc().lines().findFirst().orElse(""));
        }
      }
    } else if (value instanceof String name) {
      String nearest = Spelling.nearest(name, Library.names());
      text.append(nearest == null ? "" : " Did you mean `help(" + nearest + ")`?");
    }
    return text + "\n`help()` lists the library's functions.";
  }

  private static String overview() {
    StringBuilder text = new StringBuilder("Ask about any of these, as in `help(sortBy)`.\n");
    Library.byTitle()
        .forEach(
            (title, names) ->
                text.append('\n')
                    .append(title)
                    .append('\n')
                    .append(wrap(String.join(" ", names), "  ")));
    return text.toString();
  }

  private static String wrap(String words, String margin) {
    StringBuilder text = new StringBuilder();
    StringBuilder line = new StringBuilder();
    for (String word : words.split(" ", -1)) {
      if (!line.isEmpty() && line.length() + word.length() >= WIDTH) {
        text.append(line).append('\n');
        line.setLength(0);
      }
      line.append(line.isEmpty() ? margin : " ").append(word);
    }
    return text.append(line).toString();
  }
}
