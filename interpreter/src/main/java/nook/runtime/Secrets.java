package nook.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import nook.runtime.text.Repr;

/** The passwords that a session has seen, which must not be saved. */
public final class Secrets {
  /** A shorter password would be found in nearly any text, so only all of a string counts. */
  private static final int SHORTEST_PART = 4;

  private final List<String> known = new ArrayList<>();

  public static Secrets of(Machine machine) {
    return machine.secrets;
  }

  public void add(String password) {
    if (!password.isEmpty() && !known.contains(password)) {
      known.add(password);
      // In a cell's text, it may have been written with escapes.
      String written = Repr.of(password);
      String escaped = written.substring(1, written.length() - 1);
      if (!known.contains(escaped)) {
        known.add(escaped);
      }
    }
  }

  /** All of them, the oldest first. */
  public List<String> all() {
    return Collections.unmodifiableList(known);
  }

  /** Whether a text holds one. */
  public boolean areIn(String text) {
    for (int i = 0; i < known.size(); i++) {
      String password = known.get(i);
      if (countsInside(password) ? text.contains(password) : text.equals(password)) {
        return true;
      }
    }
    return false;
  }

  /** Source text of the same length, with stars for each of them. */
  public String starred(String source) {
    String text = source;
    for (String password : known) {
      String written = Repr.of(password);
      for (String form : List.of(password, written.substring(1, written.length() - 1))) {
        String stars = "*".repeat(form.length());
        for (String edge : form.length() < SHORTEST_PART ? List.of("\"", "'") : List.of("")) {
          text = text.replace(edge + form + edge, edge + stars + edge);
        }
      }
    }
    return text;
  }

  /** Whether a password is looked for inside longer strings. */
  public static boolean countsInside(String password) {
    return password.length() >= SHORTEST_PART;
  }
}
