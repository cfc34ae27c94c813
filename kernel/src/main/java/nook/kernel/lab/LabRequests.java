package nook.kernel.lab;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nook.kernel.comm.Comm;
import nook.kernel.wire.BadMessage;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Log;
import nook.kernel.wire.Message;
import nook.notebook.checkpoint.Checkpoints;
import nook.notebook.graph.CellGraph;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.text.Repr;
import nook.session.Outcome;
import nook.session.Session;

/** Answers the extension's requests. Each is run as a cell is, so it can be interrupted. */
final class LabRequests {
  private final Session session;
  private final KeptValues values;
  private final ProseValues prose;
  private final OwnReads ownReads;

  LabRequests(Session session, KeptValues values) {
    this.session = session;
    this.values = values;
    prose = new ProseValues(session);
    ownReads = new OwnReads(CellGraph.of(session.machine()));
    session.listen(ownReads);
    session.listen(values);
    session.listen(prose);
  }

  Comm.Listener listener(Comm comm, String client) {
    values.clients.add(client);
    return new Comm.Listener() {
      @Override
      public void received(Fields data, Message message) {
        comm.send(answer(data));
      }

      @Override
      public void closed() {
        values.clients.remove(client);
      }
    };
  }

  private JsonObject answer(Fields request) {
    Outcome outcome = session.call(() -> attempt(request));
    Unwind error = outcome.error();
    if (error instanceof NookError known && known.fault() != null) {
      Log.fault("a request of the extension", known.fault());
    }
    return error == null
        ? (JsonObject) Objects.requireNonNull(outcome.value())
        : Contents.of("error", ProseValues.line(error));
  }

  private JsonObject attempt(Fields request) {
    try {
      String name = request.text("request");
      return switch (name) {
        case "hello" -> hello(request);
        case "page" -> page(request);
        case "rows", "open" -> browse(name, request);
        case "release" -> release(request);
        case "prose" -> prose.answer(request);
        default -> throw new BadMessage("there is no request " + Repr.brief(name));
      };
    } catch (BadMessage e) {
      return Contents.of("error", String.valueOf(e.getMessage()));
    }
  }

  private JsonObject hello(Fields request) {
    JsonObject answer = Contents.of("kernel", values.prefix);
    Checkpoints checkpoints = Checkpoints.of(session.machine());
    // A page that is loaded in the middle of some work must not be asked to go back.
    if (checkpoints != null && CellGraph.of(session.machine()).states().isEmpty()) {
      answer.addProperty("resume", checkpoints.offer(request.textsIfAny("cells")));
    }
    return answer;
  }

  private JsonObject page(Fields request) {
    Map<String, String> code = new LinkedHashMap<>();
    for (Fields cell : request.objects("cells")) {
      code.put(cell.text("id"), cell.text("code"));
    }
    CellGraph graph = CellGraph.of(session.machine());
    List<PageCell> cells =
        PageCell.of(
            graph, code, request.textsIfAny("deleted"), request.textsIfAny("moved"), ownReads);
    List<String> ran = request.textsIfAny("ran");
    RunPlan plan = new RunPlan(cells, graph::holder, ran, false);
    JsonArray stale = new JsonArray();
    for (PageCell cell : cells) {
      String reason = cell.reason() == null ? plan.whyNeeded(cell) : cell.reason();
      if (reason != null) {
        JsonObject mark = Contents.of("id", cell.id());
        mark.addProperty(
            "kind", cell.edited ? "edited" : cell.reason() == null ? "needed" : "stale");
        mark.addProperty("reason", reason);
        mark.addProperty("runnable", plan.includes(cell));
        stale.add(mark);
      }
    }
    if (request.flag("automatic", false)) {
      plan = new RunPlan(cells, graph::holder, ran, true);
    }
    JsonObject answer = new JsonObject();
    answer.add("stale", stale);
    if (!plan.order().isEmpty()) {
      answer.addProperty("next", plan.order().get(0).id());
    }
    return answer;
  }

  private JsonObject browse(String name, Fields request) {
    RowSource source = values.rows(request.text("value"), session.root());
    if (source == null) {
      JsonObject gone = Contents.of("error", "This value is no longer kept. Run its cell again.");
      gone.addProperty("gone", true);
      return gone;
    }
    return name.equals("rows")
        ? RowPages.page(source, request)
        : Contents.of("value", values.keep(RowPages.inner(source, request)));
  }

  private JsonObject release(Fields request) {
    request.textsIfAny("values").forEach(values::release);
    return new JsonObject();
  }
}
