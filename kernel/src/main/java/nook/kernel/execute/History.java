package nook.kernel.execute;

import io.github.spencerpark.jupyter.kernel.history.HistoryEntry;
import io.github.spencerpark.jupyter.messages.reply.HistoryReply;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nook.kernel.wire.BadMessage;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Message;
import nook.runtime.text.Repr;

/** The latest cells of this kernel's life, for {@code history_request}. */
public final class History {
  private static final int MOST_CELLS = 10_000;
  private static final int MOST_CHARACTERS = 4_000_000;
  private static final int LONGEST_OUTPUT = 1000;

  /** Nothing is kept between runs of the kernel, so this one is always the first. */
  private static final int SESSION = 1;

  private final Deque<HistoryEntry> entries = new ArrayDeque<>();
  private long characters;

  void add(int count, String code, String output) {
    if (code.length() + LONGEST_OUTPUT >= MOST_CHARACTERS) {
      return;
    }
    String kept =
        output.length() > LONGEST_OUTPUT ? Repr.start(output, LONGEST_OUTPUT) + "…" : output;
    entries.addLast(new HistoryEntry(SESSION, count, code, kept));
    characters += size(entries.getLast());
    while (entries.size() > MOST_CELLS || characters > MOST_CHARACTERS) {
      characters -= size(entries.removeFirst());
    }
  }

  private static int size(HistoryEntry entry) {
    return entry.getInput().length() + entry.getOutput().length();
  }

  public Object reply(Message request) {
    Fields content = request.content();
    List<HistoryEntry> found =
        switch (content.text("hist_access_type")) {
          case "tail" -> last(new ArrayList<>(entries), content);
          case "range" -> range(content);
          case "search" -> last(search(content), content);
          default -> throw new BadMessage("`hist_access_type` must be tail, range or search");
        };
    if (!content.flag("output", false)) {
      found.replaceAll(entry -> new HistoryEntry(SESSION, entry.getCellNumber(), entry.getInput()));
    }
    return Contents.ok(new HistoryReply(found));
  }

  private static List<HistoryEntry> last(List<HistoryEntry> all, Fields content) {
    int wanted = Math.max(0, content.number("n", all.size()));
    return all.subList(Math.max(0, all.size() - wanted), all.size());
  }

  private List<HistoryEntry> range(Fields content) {
    int session = content.number("session", 0);
    int start = content.number("start", 0);
    int stop = content.number("stop", 0);
    List<HistoryEntry> found = new ArrayList<>();
    for (HistoryEntry entry : entries) {
      int number = entry.getCellNumber();
      if ((session == 0 || session == SESSION) && number >= start && (stop == 0 || number < stop)) {
        found.add(entry);
      }
    }
    return found;
  }

  private List<HistoryEntry> search(Fields content) {
    int[] pattern = content.text("pattern", "*").codePoints().toArray();
    boolean unique = content.flag("unique", false);
    Map<Object, HistoryEntry> found = new LinkedHashMap<>();
    for (HistoryEntry entry : entries) {
      if (matches(pattern, entry.getInput().codePoints().toArray())) {
        Object key = unique ? entry.getInput() : entry;
        found.remove(key);
        found.put(key, entry);
      }
    }
    return new ArrayList<>(found.values());
  }

  /** A glob of {@code *} and {@code ?}. Only the latest star is tried again, so none runs away. */
  private static boolean matches(int[] pattern, int[] text) {
    int next = 0;
    int afterStar = -1;
    int starTook = 0;
    int at = 0;
    while (at < text.length) {
      if (next < pattern.length && pattern[next] == '*') {
        afterStar = ++next;
        starTook = at;
      } else if (next < pattern.length && (pattern[next] == '?' || pattern[next] == text[at])) {
        next++;
        at++;
      } else if (afterStar >= 0) {
        next = afterStar;
        at = ++starTook;
      } else {
        return false;
      }
    }
    while (next < pattern.length && pattern[next] == '*') {
      next++;
    }
    return next == pattern.length;
  }
}
