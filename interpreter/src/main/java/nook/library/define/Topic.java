package nook.library.define;

import java.util.List;
import nook.runtime.scope.Root;
import nook.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A file of the library: some names, and the way from each to its function. Every topic is made at
 * start-up, so one does nothing more, and leaves its work to classes that load when they are used.
 */
public abstract class Topic {
  private final String title;

  /** The names, each between spaces. */
  private final String words;

  /**
   * A topic.
   *
   * @param title its page in the manual, which topics may share
   * @param names its names, with one space between them
   */
  protected Topic(String title, String names) {
    this.title = title;
    words = " " + names + " ";
  }

  /** A new entry for one of the names. */
  public abstract Entry make(String name);

  /**
   * The default of the switch in {@link #make}. With no branch of the interface's type, javac 25
   * types the switch by a superclass, and the verifier then loads every function to check it.
   */
  @SuppressWarnings("DoNotCallSuggester") // It is called for its type.
  protected static Entry unknown(String name) {
    throw new IllegalArgumentException(name);
  }

  /** A blank value of a type that this topic has, for {@link Value#restore} to fill; or null. */
  public @Nullable Value blank(String type, Root root) {
    return null;
  }

  public final String title() {
    return title;
  }

  public final List<String> names() {
    return List.of(words.trim().split(" ", -1));
  }

  public final boolean has(String name) {
    return name.indexOf(' ') < 0 && words.contains(" " + name + " ");
  }
}
