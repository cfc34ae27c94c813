package nook.kernel.debug;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import nook.kernel.wire.Fields;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/**
 * The breakpoints, by path. As Jupyter has it, a source's path is made of a hash of its text, which
 * the front end works out too. No file is written. Any thread may use this.
 */
final class Breakpoints {
  static final String PREFIX = "nook-cell-";
  static final String SUFFIX = ".nook";
  static final int SEED = 0x6e6f6f6b;

  private static final int MOST_TEXTS = 1000;
  private static final int MULTIPLIER = 0x5bd1e995;

  private final Map<String, Map<Integer, String>> conditions = new LinkedHashMap<>();
  private final Map<Source, String> paths = new WeakHashMap<>();
  private final Map<String, String> texts = new LinkedHashMap<>();

  /** The path of a text, which is kept for {@link #text}. */
  synchronized String register(String text) {
    String path =
        PREFIX + Integer.toUnsignedString(murmur2(text.getBytes(StandardCharsets.UTF_8))) + SUFFIX;
    texts.remove(path);
    texts.put(path, text);
    if (texts.size() > MOST_TEXTS) {
      texts.remove(texts.keySet().iterator().next());
    }
    return path;
  }

  synchronized @Nullable String text(String path) {
    return texts.get(path);
  }

  synchronized Map<Integer, String> in(Source source) {
    return conditions.isEmpty()
        ? Map.of()
        : conditions.getOrDefault(
            paths.computeIfAbsent(source, key -> register(key.text())), Map.of());
  }

  /** Replaces a source's breakpoints, and gives them. */
  synchronized List<Map<String, Object>> set(String path, List<Fields> wanted) {

    Map<Integer, String> byLine = new TreeMap<>();
    List<Map<String, Object>> placed = new ArrayList<>();
    for (Fields point : wanted) {
      int line = point.number("line");

      byLine.put(line, point.text("condition", ""));
      placed.add(Map.of("verified", true, "line", line, "source", Map.of("path", path)));
    }
    conditions.remove(path);
    if (!byLine.isEmpty()) {
      conditions.put(path, byLine);
    }
    return placed;
  }

  synchronized void clear() {
    conditions.clear();
  }

  /** All of them, as {@code debugInfo} gives them. */
  synchronized List<Map<String, Object>> all() {
    List<Map<String, Object>> all = new ArrayList<>();
    conditions.forEach(
        (path, byLine) ->
            all.add(
                Map.of(
                    "source",
                    path,
                    "breakpoints",
                    byLine.entrySet().stream()
                        .map(point -> Map.of("line", point.getKey(), "condition", point.getValue()))
                        .toList())));
    return all;
  }

  /** Appleby's MurmurHash2, the one method that JupyterLab knows. */
  private static int murmur2(byte[] data) {
    ByteBuffer words = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    int hash = SEED ^ data.length;
    while (words.remaining() >= Integer.BYTES) {
      int word = words.getInt() * MULTIPLIER;
      hash = (hash * MULTIPLIER) ^ ((word ^ (word >>> 24)) * MULTIPLIER);
    }
    if (words.hasRemaining()) {
      for (int shift = 0; words.hasRemaining(); shift += Byte.SIZE) {
        hash ^= Byte.toUnsignedInt(words.get()) << shift;
      }
      hash *= MULTIPLIER;
    }
    hash = (hash ^ (hash >>> 13)) * MULTIPLIER;
    return hash ^ (hash >>> 15);
  }
}
