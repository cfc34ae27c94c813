package nook.kernel.execute;

import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishError;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteInput;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Log;
import nook.kernel.wire.Message;
import nook.kernel.wire.Publisher;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.session.Outcome;
import nook.session.Session;
import nook.session.report.ErrorReport;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** Handles {@code execute_request}. */
public final class Execution {
  /**
   * How a request ended.
   *
   * @param stopsQueue whether the cells that wait behind it must not run
   */
  public record Reply(JsonObject content, boolean stopsQueue) {}

  /** A request's content, read whole before anything runs. */
  private static final class Cell {
    final String code;
    final boolean silent;
    final boolean stored;
    final boolean mayAsk;
    final boolean stopsOnError;
    final Map<String, String> expressions = new LinkedHashMap<>();

    /** Once it has run, the value that it shows, or that it gave the one name that it shows. */
    @Nullable Object shown;

    Cell(Fields content) {
      code = content.text("code");
      silent = content.flag("silent", false);
      stored = content.flag("store_history", true) && !silent;
      mayAsk = content.flag("allow_stdin", false);
      stopsOnError = content.flag("stop_on_error", true) && !silent;
      Fields wanted = content.fields("user_expressions");
      for (String name : wanted.names()) {
        expressions.put(name, wanted.text(name));
      }
    }
  }

  private final Publisher publisher;
  private final Workspace workspace;
  private final CellHost host;
  private final History history;
  private int count;
  private int uncounted;

  public Execution(Publisher publisher, Workspace workspace, CellHost host, History history) {
    this.publisher = publisher;
    this.workspace = workspace;
    this.host = host;
    this.history = history;
  }

  public Reply execute(Message request) {
    Cell cell = new Cell(request.content());
    Session session = workspace.session();
    count += cell.stored ? 1 : 0;
    if (!cell.silent) {
      publisher.send("execute_input", request, new PublishExecuteInput(cell.code, count));
    }
    Map<String, String> result = new LinkedHashMap<>();
    Unwind error = run(session, request, cell, result);
    if (cell.stored) {
      history.add(count, cell.code, result.getOrDefault(MimeBundles.PLAIN, ""));
    }
    JsonObject reply;
    if (error == null) {
      if (!result.isEmpty()) {
        DisplayData data = host.annotated(MimeBundles.data(result), cell.shown);
        publisher.send("execute_result", request, new PublishExecuteResult(count, data));
      }
      reply = Contents.of("status", "ok");
      reply.add("user_expressions", evaluate(session, cell));
    } else {
      reply = describe(error);
      if (!cell.silent) {
        publisher.send("error", request, reply);
      }
      reply.addProperty("status", "error");
    }
    return new Reply(counted(reply), error != null && cell.stopsOnError);
  }

  /** The reply to a cell that is not run, because one before it failed. */
  public JsonObject aborted(Message request) {
    // A front end tells of a deletion only once.
    workspace.session().cellsDeleted(request.metadata().textsIfAny("deletedCells"));
    return counted(Contents.of("status", "aborted"));
  }

  public JsonObject counted(JsonObject reply) {
    reply.addProperty("execution_count", count);
    return reply;
  }

  /** Runs a cell and puts the forms of its result in {@code result}, or gives its error. */
  private @Nullable Unwind run(
      Session session, Message request, Cell cell, Map<String, String> result) {
    session.cellsDeleted(request.metadata().textsIfAny("deletedCells"));
    Source source = new Source(name(cell), cell.code);
    Outcome outcome;
    host.begin(request, cell.silent, cell.mayAsk);
    try {
      outcome =
          cell.silent
              ? session.runQuietly(source)
              : session.run(source, request.metadata().textIfAny("cellId"));
    } finally {
      host.end();
    }
    if (outcome.value() == null || cell.silent) {
      return outcome.error();
    }
    List<String> names = outcome.assigned();
    cell.shown = names.size() == 1 ? session.root().peek(names.get(0)) : outcome.value();
    return render(session, () -> MimeBundles.result(outcome, session.root()), result);
  }

  /** Some test runners store no cell. Their cells get the names that a notebook's would. */
  private String name(Cell cell) {
    if (cell.stored) {
      return "In [" + count + "]";
    }
    return count == 0 && !cell.silent ? "In [" + ++uncounted + "]" : "In [ ]";
  }

  /** Renders as code is run, so that a full heap is a MemoryError here too. */
  private static @Nullable Unwind render(
      Session session, Supplier<Map<String, String>> forms, Map<String, String> into) {
    Outcome outcome =
        session.call(
            () -> {
              into.putAll(forms.get());
              return null;
            });
    return outcome.error();
  }

  private static JsonObject evaluate(Session session, Cell cell) {
    JsonObject values = new JsonObject();
    for (Map.Entry<String, String> expression : cell.expressions.entrySet()) {
      Outcome outcome = session.runQuietly(new Source(expression.getKey(), expression.getValue()));
      Map<String, String> forms = new LinkedHashMap<>();
      Unwind error = outcome.error();
      if (error == null) {
        // Quarto asks for the values in its prose with no code, and by number.
        boolean prose = cell.code.isEmpty() && expression.getKey().matches("\\d+");
        Object result = outcome.value();
        error =
            render(
                session,
                () -> prose ? MimeBundles.inProse(result) : MimeBundles.forms(result),
                forms);
      }
      JsonObject value = error == null ? Contents.tree(MimeBundles.data(forms)) : describe(error);
      value.addProperty("status", error == null ? "ok" : "error");
      values.add(expression.getKey(), value);
    }
    return values;
  }

  private static JsonObject describe(Unwind error) {
    if (error instanceof NookError known && known.fault() != null) {
      Log.fault("a cell", known.fault());
    }
    List<String> traceback = ErrorReport.ansi(error).lines().toList();
    return Contents.tree(
        new PublishError(ErrorReport.kind(error), ErrorReport.sentence(error), traceback));
  }
}
