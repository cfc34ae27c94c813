package nook.kernel.weave;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import nook.kernel.execute.MimeBundles;
import nook.runtime.error.Unwind;
import nook.session.report.ErrorReport;
import org.jspecify.annotations.Nullable;

/** One output of a cell. */
final class Shown {
  private static final Pattern ANSI = Pattern.compile("\u001b\\[[0-9;?]*[A-Za-z]");
  private static final Pattern PROGRESS = Pattern.compile("(?s).*\\[#+] 100% .* done in [^\\n]*");
  private static final Pattern DURATION = Pattern.compile("done in \\d[\\d. minhs]*[snh]");

  /** Jupyter's types of output, with its two streams told apart. */
  enum Type {
    STDOUT,
    STDERR,
    DISPLAY_DATA,
    EXECUTE_RESULT,
    ERROR
  }

  final Type type;
  final StringBuilder text = new StringBuilder();
  Map<String, String> forms = Map.of();
  @Nullable Unwind error;

  Shown(Type type) {
    this.type = type;
  }

  static Shown of(Type type, Map<String, String> forms) {
    Shown shown = new Shown(type);
    shown.forms = forms;
    return shown;
  }

  /** Takes the time out of a finished progress bar, since it differs in each run. */
  static Map<String, String> timeless(Map<String, String> forms) {
    String plain = forms.getOrDefault(MimeBundles.PLAIN, "");
    if (!plain.contains("done in ") || !PROGRESS.matcher(plain).matches()) {
      return forms;
    }
    Map<String, String> same = new LinkedHashMap<>(forms);
    same.replaceAll((type, form) -> DURATION.matcher(form).replaceAll("done"));
    return same;
  }

  boolean isStream() {
    return type == Type.STDOUT || type == Type.STDERR;
  }

  /** The first of some MIME types that this has, or else the plain one. */
  String best(List<String> types) {
    return types.stream().filter(forms::containsKey).findFirst().orElse(MimeBundles.PLAIN);
  }

  /** The text that a terminal would end up showing. */
  String plain() {
    if (error != null) {
      return ErrorReport.plain(error);
    } else if (!isStream()) {
      return forms.getOrDefault(MimeBundles.PLAIN, "");
    }
    StringJoiner lines = new StringJoiner("\n");
    for (String line : ANSI.matcher(text).replaceAll("").stripTrailing().split("\r*\n", -1)) {
      lines.add(line.substring(line.lastIndexOf('\r') + 1));
    }
    return lines.toString();
  }
}
