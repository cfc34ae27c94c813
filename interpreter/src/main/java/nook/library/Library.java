package nook.library;

import java.util.ArrayList;
import java.util.List;
import nook.runtime.Marker;
import nook.runtime.Root;
import nook.runtime.Scope;
import org.jspecify.annotations.Nullable;

/** The library's names, and the way from each to its function. */
public final class Library {
  private Library() {}

  /** The library's value for a name, made for code written in {@code root}, or absent. */
  public static Object lookUp(String name, Root root) {
    Entry entry = entry(name);
    return entry == null ? Marker.ABSENT : entry.valueIn(root);
  }

  /** Every name, in the order of the reference page. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (List<String> section : Topic.byTitle().values()) {
      names.addAll(section);
    }
    return names;
  }

  /** What is said about a name, if the library has it. */
  public static @Nullable Declaration declaration(String name) {
    Entry entry = entry(name);
    return entry == null ? null : entry.declaration();
  }

  /** The built-in module that a path names, or null. */
  public static @Nullable Scope module(String path, Root importer) {
    return path.equals("tap") ? TapModule.make(importer) : null;
  }

  private static @Nullable Entry entry(String name) {
    String word = " " + name + " ";
    for (Topic topic : Topic.values()) {
      if (name.indexOf(' ') < 0 && topic.words.contains(word)) {
        return topic.make(name);
      }
    }
    return null;
  }
}
