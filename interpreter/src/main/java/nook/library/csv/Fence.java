package nook.library.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.runtime.Machine;
import org.jspecify.annotations.Nullable;

/**
 * A Markdown fence around a table, as when one was copied from a page or a chat.
 *
 * @param line the number of the line that opens it
 * @param end the byte at which the line that closes it starts, or the file's size
 * @param nextLine the number of the line that opens another after it, or 0
 */
record Fence(int line, long end, boolean closed, int nextLine) {
  private static final int START_BYTES = 1 << 13;
  private static final Pattern LINE = Pattern.compile("([^\r\n]*)(?:\r\n?|\n|\\z)");
  private static final Pattern OPENING = Pattern.compile(" *(`{3,}|~{3,}) *([\\w+/-]*)\\s*");
  private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

  /** The first fence below the first {@code top} lines, if it is near the start. */
  static @Nullable Fence find(FileBytes bytes, int top) {
    String start = new String(bytes.slice(0, START_BYTES), ISO_8859_1);
    boolean likely = (start.contains("```") || start.contains("~~~")) && find(start, top) != null;
    return likely ? find(new String(bytes.all(), ISO_8859_1), top) : null;
  }

  /** Each character is a byte. A fence inside a quoted cell is that cell's text. */
  private static @Nullable Fence find(String text, int top) {
    Matcher lines = LINE.matcher(text);
    String marks = null;
    int opening = 0;
    long end = -1;
    boolean inQuotes = false;
    boolean first = true;
    String above = "";
    for (int number = 1; lines.find(); number++) {
      Machine.pollThread();
      String line = lines.group(1).replace(BYTE_ORDER_MARK, "");
      Matcher fence = OPENING.matcher(line);
      if (number <= top) {
        continue;
      } else if (!fence.matches()) {
        inQuotes ^= line.replace("\\\"", "").chars().filter(c -> c == '"').count() % 2 == 1;
      } else if (end >= 0) {
        return new Fence(opening, end, true, number);
      } else if (marks != null) {
        boolean closes = fence.group(1).startsWith(marks) && fence.group(2).isEmpty();
        boolean last = !hasMore(text, lines.end());
        end = closes && (last || !inQuotes) ? lines.start() : -1;
      } else if (first ? hasMore(text, lines.end()) : !inQuotes && introduces(above, fence)) {
        marks = fence.group(1);
        opening = number;
      } else if (!inQuotes) {
        return null;
      }
      first &= line.isBlank();
      above = line.strip();
    }
    return marks == null ? null : new Fence(opening, end < 0 ? text.length() : end, end >= 0, 0);
  }

  private static boolean hasMore(String text, int from) {
    return text.subSequence(from, Math.min(text.length(), from + START_BYTES))
        .chars()
        .anyMatch(c -> c > ' ');
  }

  /** Whether a fence below other text opens a block, and is no cell or closing line of a table. */
  private static boolean introduces(String above, Matcher fence) {
    return fence.group(1).startsWith("`")
        && (!fence.group(2).isEmpty() || above.isEmpty() || above.endsWith(":"));
  }
}
