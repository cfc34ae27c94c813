package nook.session.assist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import nook.session.assist.Completion.Kind;
import nook.session.assist.Completion.Match;

/**
 * Collects what fits the text that was typed. Groups keep their order and each is sorted; what fits
 * only with case ignored is given only when nothing fits exactly.
 */
final class Matches {
  static final int MOST = 1000;

  private final String typed;
  private final Set<String> seen = new HashSet<>();
  private final List<Match> exact = new ArrayList<>();
  private final List<Match> loose = new ArrayList<>();
  private int sorted;

  Matches(String typed) {
    this.typed = typed;
  }

  String typed() {
    return typed;
  }

  boolean isEmpty() {
    return exact.isEmpty();
  }

  boolean fits(String name) {
    return name.regionMatches(true, 0, typed, 0, typed.length());
  }

  /** Adds {@code text} if {@code name}, which it writes, fits. An inner name hides an outer one. */
  void add(String name, String text, Kind kind, String detail) {
    List<Match> matches = name.startsWith(typed) ? exact : loose;
    if (fits(name) && matches.size() < MOST && seen.add(text)) {
      matches.add(new Match(text, kind, detail));
    }
  }

  void add(String name, Kind kind, String detail) {
    add(name, name, kind, detail);
  }

  void endGroup() {
    exact.subList(sorted, exact.size()).sort(Comparator.comparing(Match::text));
    sorted = exact.size();
  }

  Completion between(int start, int end) {
    endGroup();
    return new Completion(start, end, List.copyOf(exact.isEmpty() ? loose : exact));
  }
}
