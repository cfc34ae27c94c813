package nook.runtime.error;

import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private static final int LONGEST = 60;

  private Spelling() {}

  /** The first of the candidates that are closest to {@code name}, if any is close enough. */
  public static @Nullable String nearest(String name, Iterable<String> candidates) {
    if (name.length() > LONGEST) {
      return null;
    }
    String wanted = fold(name);
    String nearest = null;
    int best = wanted.length() / 3 + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) <= best + 2 && !candidate.equals(name)) {
        int distance = distance(wanted, fold(candidate));
        if (distance < best) {
          best = distance;
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** Makes {@code sort_by} and {@code sortBy} the same. */
  private static String fold(String name) {
    return name.replace("_", "").toLowerCase(java.util.Locale.ROOT);
  }

  /** How many insertions, deletions, changes and swaps of neighbours turn one into the other. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        int least =
            Math.min(Math.min(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + change);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          least = Math.min(least, cost[i - 2][j - 2] + 1);
        }
        cost[i][j] = least;
      }
    }
    return cost[a.length()][b.length()];
  }
}
