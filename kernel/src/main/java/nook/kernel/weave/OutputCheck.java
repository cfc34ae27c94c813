package nook.kernel.weave;

import static nook.json.JsonTree.member;
import static nook.kernel.weave.NotebookWriting.joined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import nook.kernel.execute.MimeBundles;
import nook.kernel.weave.DocumentRun.Part;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;
import org.jspecify.annotations.Nullable;

/** {@code --check}: compares a notebook's stored outputs and values with those of a fresh run. */
final class OutputCheck {
  private static final int MOST_SHOWN = 10;
  private static final int CONTEXT = 40;

  /** An output as it is compared: what it is, and its texts by MIME type. */
  private record Compared(String kind, Map<String, String> texts) {}

  private OutputCheck() {}

  /** Throws an error that lists the cells which differ, if any do. */
  static void run(DocumentRun run) {
    List<String> found = new ArrayList<>();
    for (Part part : run.parts) {
      for (Ran ran : part.ran()) {
        Object stored = part.section().stored();
        String difference = ran.snippet.inline() ? inValue(ran, stored) : inOutputs(ran, stored);
        if (difference != null) {
          found.add("\n  " + ran.source().name() + ": " + difference);
        }
      }
    }
    if (!found.isEmpty()) {
      throw NookError.value(
              "a fresh run differs from what is stored, in "
                  + Repr.count(found.size(), "place")
                  + String.join("", found.subList(0, Math.min(found.size(), MOST_SHOWN))))
          .hint("If the fresh run is right, run all cells again and save the notebook.");
    }
  }

  /** A value that was never saved shows as its code, which cannot be out of date. */
  private static @Nullable String inValue(Ran value, @Nullable Object cell) {
    String code = value.source().text().strip();
    List<String> texts =
        items(member(cell, "metadata", NotebookWriting.SAVED_VALUES)).stream()
            .filter(saved -> joined(member(saved, "expression")).strip().equals(code))
            .map(saved -> joined(member(saved, "result", "data", MimeBundles.PLAIN)))
            .toList();
    String fresh = value.value.getOrDefault(MimeBundles.PLAIN, "");
    return texts.isEmpty() || texts.contains(fresh)
        ? null
        : "the value of `" + code + "`" + contrast(texts.get(0), fresh);
  }

  private static @Nullable String inOutputs(Ran cell, @Nullable Object stored) {
    if (!cell.snippet.cell().runs(false) || cell.options.tags().contains("nbval-ignore-output")) {
      return null;
    }
    List<Compared> old = compared(items(member(stored, "outputs")));
    List<Compared> fresh =
        compared(
            cell.outputs.stream().map(output -> NotebookWriting.output(output, null)).toList());
    for (int i = 0; i < Math.max(old.size(), fresh.size()); i++) {
      Compared was = i < old.size() ? old.get(i) : new Compared("nothing", Map.of());
      Compared now = i < fresh.size() ? fresh.get(i) : new Compared("nothing", Map.of());
      if (!was.equals(now)) {
        Set<String> types = new LinkedHashSet<>(List.of(MimeBundles.PLAIN));
        types.addAll(was.texts().keySet());
        types.addAll(now.texts().keySet());
        for (String type : types) {
          String before = was.texts().getOrDefault(type, "");
          String after = now.texts().getOrDefault(type, "");
          if (!before.equals(after)) {
            return "output " + (i + 1) + ", " + type + contrast(before, after);
          }
        }
        return "output " + (i + 1) + contrast(was.kind(), now.kind());
      }
    }
    return null;
  }

  /** Leaves out what differs between sound runs: counts, where a stream is cut, a widget's id. */
  private static List<Compared> compared(List<?> outputs) {
    List<Compared> all = new ArrayList<>();
    for (Object output : outputs) {
      String type = joined(member(output, "output_type"));
      Map<String, String> texts = new TreeMap<>();
      if (type.equals("stream")) {
        type = joined(member(output, "name"));
        if (!all.isEmpty() && all.get(all.size() - 1).kind().equals(type)) {
          texts = all.remove(all.size() - 1).texts();
        }
        texts.merge(MimeBundles.PLAIN, joined(member(output, "text")), String::concat);
      } else if (type.equals("error")) {
        texts.put(MimeBundles.PLAIN, member(output, "ename") + ": " + member(output, "evalue"));
      }
      for (var form : NotebookWriting.copy(member(output, "data")).entrySet()) {
        String mime = form.getKey();
        if (!mime.contains("jupyter.widget")) {
          String text = joined(NotebookWriting.sorted(form.getValue()));
          texts.put(mime, mime.startsWith("image/") ? text.strip() : text);
        }
      }
      all.add(new Compared(type, Shown.timeless(texts)));
    }
    return all;
  }

  private static List<?> items(@Nullable Object list) {
    return list instanceof List<?> items ? items : List.of();
  }

  private static String contrast(String stored, String fresh) {
    int at = Math.max(0, Arrays.mismatch(stored.toCharArray(), fresh.toCharArray()));
    return "\n    stored: " + around(stored, at) + "\n    fresh:  " + around(fresh, at);
  }

  private static String around(String text, int at) {
    int from = Math.max(0, at - CONTEXT);
    int to = Math.min(text.length(), at + CONTEXT);
    String part =
        (from > 0 ? "…" : "") + text.substring(from, to) + (to < text.length() ? "…" : "");
    return text.isEmpty() ? "nothing" : part.replace("\n", "\\n").replaceAll("\\p{Cntrl}", "?");
  }
}
