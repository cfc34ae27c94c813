package nook.kernel.weave;

import static nook.json.JsonTree.member;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.stream.JsonWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import nook.json.JsonTree;
import nook.kernel.weave.DocumentRun.Part;
import nook.runtime.error.Unwind;
import nook.session.load.Document;
import nook.session.report.ErrorReport;
import org.jspecify.annotations.Nullable;

/** Writes a run as a notebook of format 4.5, laid out as Jupyter would save it. */
final class NotebookWriting {
  /** Where Quarto and Nook's extension keep the values in a Markdown cell. */
  static final String SAVED_VALUES = "user_expressions";

  private final List<Object> cells = new ArrayList<>();
  private final Set<String> ids = new HashSet<>();

  private NotebookWriting() {}

  static String text(DocumentRun run) {
    NotebookWriting writing = new NotebookWriting();
    if (!run.front.text().isEmpty()
        && run.parts.stream().allMatch(part -> part.section().stored() == null)) {
      writing.add("raw", run.front.text().strip(), null, Set.of());
    }
    run.parts.forEach(writing::add);
    Map<String, @Nullable Object> metadata = copy(run.metadata);
    metadata.putIfAbsent(
        "kernelspec", Map.of("display_name", "Nook", "language", "nook", "name", "nook"));
    metadata.putIfAbsent(
        "language_info",
        Map.of("name", "nook", "file_extension", ".nook", "mimetype", "text/x-nook"));
    Object notebook =
        Map.of("cells", writing.cells, "metadata", metadata, "nbformat", 4, "nbformat_minor", 5);
    StringWriter text = new StringWriter();
    JsonWriter json = new JsonWriter(text);
    json.setIndent(" ");
    Gson gson = new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
    gson.toJson(sorted(notebook), Object.class, json);
    return text + "\n";
  }

  private void add(Part part) {
    Document.Section section = part.section();
    String text = section.source().text();
    if (section.kind() == Document.Kind.CODE) {
      code(part.ran().get(0), section.stored());
    } else if (section.kind() == Document.Kind.RAW) {
      add("raw", text, section.stored(), section.tags());
    } else {
      List<Ran> values = new ArrayList<>();
      int from = 0;
      for (Ran ran : part.ran()) {
        if (ran.snippet.inline()) {
          values.add(ran);
        } else {
          prose(
              text.substring(from, text.lastIndexOf('\n', ran.snippet.start()) + 1),
              values,
              section);
          code(ran, null);
          values.clear();
          from = ran.snippet.end();
        }
      }
      prose(text.substring(from), values, section);
    }
  }

  private void prose(String text, List<Ran> values, Document.Section section) {
    if (section.stored() == null && text.isBlank()) {
      return;
    }
    String source =
        section.stored() == null ? text.replaceFirst("\\A\\s*\\n", "").stripTrailing() : text;
    Map<String, @Nullable Object> cell = add("markdown", source, section.stored(), section.tags());
    Map<String, @Nullable Object> metadata = copy(cell.get("metadata"));
    metadata.remove(SAVED_VALUES);
    if (!values.isEmpty()) {
      metadata.put(SAVED_VALUES, values.stream().map(NotebookWriting::saved).distinct().toList());
    }
    cell.put("metadata", metadata);
  }

  private static Map<String, Object> saved(Ran value) {
    return Map.of(
        "expression", value.source().text().strip(),
        "result", Map.of("status", "ok", "data", value.value, "metadata", Map.of()));
  }

  /** What the options hide is folded and not dropped, so that the notebook still runs. */
  private void code(Ran ran, @Nullable Object stored) {
    String text = ran.source().text();
    Map<String, @Nullable Object> cell =
        add("code", stored == null ? text.stripTrailing() : text, stored, ran.options.tags());
    cell.put("execution_count", ran.count);
    cell.put("outputs", ran.outputs.stream().map(output -> output(output, ran.count)).toList());
    Map<String, @Nullable Object> metadata = copy(cell.get("metadata"));
    Map<String, @Nullable Object> folded = copy(metadata.get("jupyter"));
    if (!ran.showsCode() && !ran.code().isEmpty()) {
      folded.put("source_hidden", true);
    }
    if (!ran.showsOutputs()) {
      folded.put("outputs_hidden", true);
    }
    if (!folded.isEmpty()) {
      metadata.put("jupyter", folded);
    }
    // Jupyter's tools read tags, and not options.
    Set<String> tags = new TreeSet<>(ran.options.tags());
    if (ran.snippet.cell().mayFail()) {
      tags.add("raises-exception");
    }
    if (!ran.snippet.cell().runs(false)) {
      tags.add("skip-execution");
    }
    if (!tags.isEmpty()) {
      metadata.put("tags", List.copyOf(tags));
    }
    metadata.remove("execution");
    cell.put("metadata", metadata);
  }

  private Map<String, @Nullable Object> add(
      String type, String source, @Nullable Object stored, Set<String> tags) {
    Map<String, @Nullable Object> cell = copy(stored);
    String id = member(stored, "id") instanceof String own ? own : "cell-" + (cells.size() + 1);
    while (!ids.add(id)) {
      id += "-" + cells.size();
    }
    cell.put("id", id);
    cell.put("cell_type", type);
    cell.put("source", lines(source));
    cell.putIfAbsent(
        "metadata", tags.isEmpty() ? Map.of() : Map.of("tags", tags.stream().sorted().toList()));
    cells.add(cell);
    return cell;
  }

  static Map<String, @Nullable Object> output(Shown shown, @Nullable Integer count) {
    Map<String, @Nullable Object> output = new TreeMap<>();
    String type = shown.type.name().toLowerCase(Locale.ROOT);
    output.put("output_type", shown.isStream() ? "stream" : type);
    Unwind error = shown.error;
    if (shown.isStream()) {
      output.put("name", type);
      output.put("text", lines(shown.text.toString()));
    } else if (error != null) {
      output.put("ename", ErrorReport.kind(error));
      output.put("evalue", ErrorReport.sentence(error));
      output.put("traceback", ErrorReport.ansi(error).lines().toList());
    } else {
      Map<String, @Nullable Object> data = new TreeMap<>();
      shown.forms.forEach((mime, form) -> data.put(mime, form(mime, form)));
      output.put("data", data);
      output.put("metadata", Map.of());
      if (shown.type == Shown.Type.EXECUTE_RESULT) {
        output.put("execution_count", count);
      }
    }
    return output;
  }

  private static @Nullable Object form(String type, String form) {
    if (type.endsWith("json")) {
      return JsonTree.parse(form);
    }
    return type.startsWith("text/") || type.endsWith("xml") ? lines(form) : form;
  }

  private static List<String> lines(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("(?<=\n)"));
  }

  /** The members of a JSON object, by name. Anything else has none. */
  static Map<String, @Nullable Object> copy(@Nullable Object object) {
    Map<String, @Nullable Object> copy = new TreeMap<>();
    if (object instanceof Map<?, ?> members) {
      members.forEach((name, value) -> copy.put(String.valueOf(name), value));
    }
    return copy;
  }

  static @Nullable Object sorted(@Nullable Object tree) {
    if (tree instanceof Map) {
      Map<String, @Nullable Object> members = copy(tree);
      members.replaceAll((name, value) -> sorted(value));
      return members;
    } else if (tree instanceof List<?> items) {
      List<@Nullable Object> all = new ArrayList<>();
      items.forEach(item -> all.add(sorted(item)));
      return all;
    }
    return tree;
  }

  /** A text of a notebook, which the format lets be one string or a list of them. */
  static String joined(@Nullable Object text) {
    return text instanceof List<?> lines
        ? lines.stream().map(String::valueOf).collect(Collectors.joining())
        : Objects.toString(text, "");
  }
}
