package nook.kernel.lab;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Fields;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.notebook.graph.CellGraph;
import nook.notebook.graph.CellState;
import nook.runtime.error.Interrupt;
import nook.runtime.error.Unwind;
import nook.runtime.text.Repr;
import nook.session.Outcome;
import nook.session.Session;
import nook.session.load.InlineExpression;
import nook.session.report.ErrorReport;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** Evaluates the expressions in Markdown cells, each only when a name that it uses has changed. */
final class ProseValues implements CellListener {
  private static final int MOST_CELLS = 2_000;

  /**
   * What an expression gave.
   *
   * @param versions of the names that it used, as it left them
   * @param forms by MIME type, or null if it failed
   */
  private record Evaluation(
      Map<String, Long> versions, @Nullable Map<String, String> forms, @Nullable Unwind error) {}

  /** A Markdown cell's text, its expressions, and what each last gave. */
  private record Prose(String text, List<String> expressions, Map<String, Evaluation> last) {}

  private final Session session;
  private final CellGraph graph;

  /** By the cell's id, the least recently used first. */
  private final Map<String, Prose> cells = new LinkedHashMap<>(16, 0.75f, true);

  private List<String> lastReads = List.of();

  ProseValues(Session session) {
    this.session = session;
    graph = CellGraph.of(session.machine());
  }

  @Override
  public void ended(CellRun run, boolean completed) {
    lastReads = run.reads;
  }

  /** An error in one line. */
  static String line(Unwind error) {
    return ErrorReport.kind(error) + ": " + Repr.start(ErrorReport.sentence(error), 300);
  }

  JsonObject answer(Fields request) {
    Map<String, Integer> places = new HashMap<>();
    request.textsIfAny("order").forEach(id -> places.put(id, places.size()));
    Map<String, Integer> firstSet = new HashMap<>();
    for (CellState state : graph.states()) {
      Integer place = places.get(state.id());
      if (place != null) {
        state.gives().keySet().stream()
            .filter(name -> !graph.passedOver(state.id(), name))
            .forEach(name -> firstSet.merge(name, place, Math::min));
      }
    }
    boolean asked = request.flag("asked", false);
    JsonArray answers = new JsonArray();
    for (Fields cell : request.objects("cells")) {
      String id = cell.text("id");
      int place = places.getOrDefault(id, Integer.MAX_VALUE);
      // Prose tells of the value at its own place, as it does when the document is rendered.
      Predicate<String> replacedBelow =
          name ->
              firstSet.getOrDefault(name, place) < place
                  && places.getOrDefault(graph.holder(name), place) > place;
      Prose prose = prose(id, cell.text("text"));
      JsonArray values = new JsonArray();
      for (String expression : prose.expressions()) {
        values.add(value(prose, expression, asked, cell.flag("again", false), replacedBelow));
      }
      JsonObject answer = Contents.of("id", id);
      answer.add("values", values);
      answers.add(answer);
    }
    JsonObject all = new JsonObject();
    all.add("cells", answers);
    return all;
  }

  private Prose prose(String id, String text) {
    Prose prose = cells.get(id);
    if (prose == null || !prose.text().equals(text)) {
      List<String> expressions =
          InlineExpression.in(text).stream().map(InlineExpression::code).distinct().toList();
      prose = new Prose(text, expressions, prose == null ? new HashMap<>() : prose.last());
      prose.last().keySet().retainAll(expressions);
      cells.put(id, prose);
    }
    if (cells.size() > MOST_CELLS) {
      cells.remove(cells.keySet().iterator().next());
    }
    return prose;
  }

  private JsonObject value(
      Prose prose, String code, boolean asked, boolean again, Predicate<String> replacedBelow) {
    Evaluation last = prose.last().get(code);
    Set<String> names = last == null ? NamesInText.of(code).used() : last.versions().keySet();
    boolean due = again || last == null || !versions(names).equals(last.versions());
    if (names.stream().anyMatch(replacedBelow) ? asked && last == null : due) {
      Evaluation now = evaluate(code);
      // After a restart most names are missing, which is no reason to drop the saved text.
      boolean early =
          !asked
              && now.error() != null
              && ErrorReport.kind(now.error()).equals("NameError")
              && (last == null || (last.forms() == null && last.error() == null));
      last = early ? new Evaluation(now.versions(), null, null) : now;
      prose.last().put(code, last);
      if (now.error() instanceof Interrupt stop) {
        throw stop;
      }
    }
    JsonObject value = Contents.of("expression", code);
    JsonArray from = new JsonArray();
    value.add("from", from);
    if (last != null) {
      last.versions().keySet().stream()
          .map(graph::holder)
          .filter(Objects::nonNull)
          .forEach(from::add);
      if (last.error() != null) {
        value.addProperty("error", line(last.error()));
      } else if (last.forms() != null) {
        value.add("data", Contents.tree(last.forms()));
      }
    }
    return value;
  }

  private Evaluation evaluate(String code) {
    lastReads = List.of();
    Outcome outcome = session.runQuietly(new Source("the prose", code));
    Set<String> names = NamesInText.of(code).used();
    names.addAll(lastReads);
    Map<String, String> forms = new LinkedHashMap<>();
    if (outcome.error() == null) {
      Object value = outcome.value();
      outcome =
          session.call(
              () -> {
                forms.putAll(InlineExpression.forms(value));
                return null;
              });
    }
    return new Evaluation(versions(names), outcome.error() == null ? forms : null, outcome.error());
  }

  private Map<String, Long> versions(Set<String> names) {
    Map<String, Long> versions = new HashMap<>();
    names.forEach(name -> versions.put(name, graph.version(name)));
    return versions;
  }
}
