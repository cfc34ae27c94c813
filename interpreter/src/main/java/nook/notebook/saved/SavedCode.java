package nook.notebook.saved;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.ir.Capture;
import nook.ir.Capture.Role;
import nook.ir.Code;

/**
 * What the closures of one block have in common: where it is in a statement, and what they capture.
 * Offsets count from the start of the statement.
 *
 * @param captured in an order that depends on the text alone
 */
record SavedCode(SavedStatement statement, int offset, List<Place> captured) {
  /** By their numbers in a file. */
  private static final List<Role> ROLES =
      List.of(
          Role.VARIABLE,
          Role.EARLIER,
          Role.SCOPE,
          Role.SUBJECT,
          Role.THIS,
          Role.ARGUMENT,
          Role.AWAIT);

  /** A {@link Capture}, less how the engines hold it. */
  record Place(Role role, int at, String name) implements Comparable<Place> {
    @Override
    public int compareTo(Place other) {
      if (at != other.at) {
        return Integer.compare(at, other.at);
      }
      int order = ROLES.indexOf(role) - ROLES.indexOf(other.role);
      return order != 0 ? order : name.compareTo(other.name);
    }
  }

  static SavedCode of(Code code, SavedStatement statement) {
    List<Place> sorted = places(code);
    Collections.sort(sorted);
    return new SavedCode(statement, offset(code), sorted);
  }

  static int offset(Code code) {
    return Objects.requireNonNull(code.face).written().span().start() - start(code);
  }

  private static int start(Code code) {
    return Objects.requireNonNull(code.outermost).statement().span().start();
  }

  private static List<Place> places(Code code) {
    List<Place> places = new ArrayList<>();
    for (Capture capture : code.captured) {
      int at = capture.at() < 0 ? -1 : capture.at() - start(code);
      places.add(new Place(capture.role(), at, capture.name()));
    }
    return places;
  }

  /** For each of the captures here, which of a closure's it is, or -1 if the code needs none. */
  int[] indexesIn(Code code) {
    Map<Place, Integer> needed = new HashMap<>();
    for (Place place : places(code)) {
      needed.put(place, needed.size());
    }
    int[] indexes = new int[captured.size()];
    for (int i = 0; i < indexes.length; i++) {
      Integer index = needed.remove(captured.get(i));
      indexes[i] = index == null ? -1 : index;
    }
    if (!needed.isEmpty() || code.captured.size() != code.captures.size()) {
      throw Unreadable.damaged("a block lacks one of its variables");
    }
    return indexes;
  }

  /** Writes all but the statement. */
  void writeTo(ByteSink out) {
    out.number(offset);
    out.number(captured.size());
    for (Place place : captured) {
      out.number(ROLES.indexOf(place.role));
      out.signed(place.at);
      out.text(place.name);
    }
  }

  static SavedCode read(SavedStatement statement, ByteSource in) {
    int offset = in.below(statement.text().length());
    List<Place> captured = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      captured.add(new Place(ROLES.get(in.below(ROLES.size())), (int) in.signed(), in.text()));
    }
    return new SavedCode(statement, offset, captured);
  }
}
