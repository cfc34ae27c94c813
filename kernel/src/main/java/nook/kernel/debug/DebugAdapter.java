package nook.kernel.debug;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import nook.kernel.execute.MimeBundles;
import nook.kernel.execute.Workspace;
import nook.kernel.wire.BadMessage;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Fields;
import nook.kernel.wire.Message;
import nook.kernel.wire.Publisher;
import nook.runtime.error.Interrupt;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Scope;
import nook.session.Session;
import nook.session.debug.Debugger;
import nook.session.debug.StackFrame;
import nook.session.report.ErrorReport;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** Answers {@code debug_request}, and publishes {@code debug_event}. */
public final class DebugAdapter implements Debugger.Client {
  private static final int THREAD = 1;
  private static final int MOST_FRAMES = 200;

  private static final Map<String, Object> CAPABILITIES =
      Map.of(
          "supportsConfigurationDoneRequest",
          true,
          "supportsConditionalBreakpoints",
          true,
          "exceptionBreakpointFilters",
          List.of(
              Map.of(
                  "filter", "raised", "label", "All errors", "description", "Stop at every error"),
              Map.of(
                  "filter",
                  "uncaught",
                  "label",
                  "Uncaught errors",
                  "description",
                  "Stop at an error that no catch gets")));

  private final Publisher publisher;
  private final Workspace workspace;
  private final Consumer<Runnable> betweenRequests;
  private final Debugger debugger = new Debugger(this);
  private final Breakpoints breakpoints = new Breakpoints();
  private final VariableTree variables = new VariableTree();
  private final AtomicInteger sequence = new AtomicInteger();
  private final Executor idleWorker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = Session.newThread("nook-debugger", task);
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable Message latest;

  /**
   * An adapter.
   *
   * @param betweenRequests runs a task once the shell is idle, and keeps it so meanwhile
   */
  public DebugAdapter(
      Publisher publisher, Workspace workspace, Consumer<Runnable> betweenRequests) {
    this.publisher = publisher;
    this.workspace = workspace;
    this.betweenRequests = betweenRequests;
    workspace.whenMade(debugger::serve);
  }

  /** The reply's content, or a future of it if values must be looked at. */
  @SuppressWarnings("FutureReturnValueIgnored") // The channel waits for it.
  public Object handle(Message message) {
    latest = message;
    Fields request = message.content();
    String command = request.text("command", "");
    Function<Fields, Map<String, ?>> looking = looking(command);
    if (looking == null) {
      return reply(request, arguments -> steer(command, arguments));
    }
    CompletableFuture<Object> later = new CompletableFuture<>();
    debugger.submit(() -> later.complete(reply(request, looking)));
    idleWorker.execute(
        () ->
            betweenRequests.accept(
                () ->
                    workspace
                        .session()
                        .call(
                            () -> {
                              debugger.doWork();
                              return null;
                            })));
    return later;
  }

  private Map<String, Object> reply(Fields request, Function<Fields, Map<String, ?>> work) {
    Map<String, Object> reply = new HashMap<>();
    reply.put("type", "response");
    reply.put("command", request.text("command", ""));
    reply.put("request_seq", request.value("seq") instanceof Number seq ? seq.longValue() : 0);
    try {
      reply.put("body", work.apply(request.fields("arguments")));
    } catch (BadMessage e) {
      reply.put("message", String.valueOf(e.getMessage()));
    } catch (RuntimeException | VirtualMachineError thrown) {
      reply.put("message", ErrorReport.plain(Unwind.of(thrown)).stripTrailing());
      if (thrown instanceof Interrupt) {
        workspace.session().machine().takeInterrupt();
      }
    }
    reply.put("success", reply.containsKey("body"));
    reply.put("seq", sequence.incrementAndGet());
    return reply;
  }

  /** The commands that touch no value, and so are answered at once. */
  private Map<String, ?> steer(String command, Fields arguments) {
    switch (command) {
      case "debugInfo" -> {
        return info();
      }
      case "initialize" -> {
        debugger.setAttached(true);
        event("initialized", Map.of());
        return CAPABILITIES;
      }
      case "attach", "configurationDone" -> {}
      case "disconnect" -> {
        breakpoints.clear();
        debugger.stopAt(Debugger.Errors.NONE);
        debugger.setAttached(false);
      }
      case "dumpCell" -> {
        return Map.of("sourcePath", breakpoints.register(arguments.text("code")));
      }
      case "source" -> {
        return source(arguments.fields("source").text("path"));
      }
      case "setBreakpoints" -> {
        return Map.of(
            "breakpoints",
            breakpoints.set(
                arguments.fields("source").text("path"), arguments.objects("breakpoints")));
      }
      case "setExceptionBreakpoints" -> debugger.stopAt(errors(arguments.textsIfAny("filters")));
      case "threads" -> {
        return Map.of("threads", List.of(Map.of("id", THREAD, "name", "Nook")));
      }
      case "modules" -> {
        return Map.of("modules", List.of(), "totalModules", 0);
      }
      case "pause" -> debugger.pause();
      case "continue" -> resume(Debugger.Motion.CONTINUE);
      case "next" -> resume(Debugger.Motion.STEP_OVER);
      case "stepIn" -> resume(Debugger.Motion.STEP_IN);
      case "stepOut" -> resume(Debugger.Motion.STEP_OUT);
      default -> throw new BadMessage("the debugger has no command `" + command + "`");
    }
    return Map.of();
  }

  private @Nullable Function<Fields, Map<String, ?>> looking(String command) {
    return switch (command) {
      case "stackTrace" -> this::stackTrace;
      case "scopes" -> this::scopes;
      case "variables" ->
          arguments ->
              Map.of(
                  "variables",
                  variables.parts(
                      arguments.number("variablesReference"),
                      arguments.number("start", 0),
                      arguments.number("count", 0)));
      case "evaluate" -> this::evaluate;
      case "inspectVariables" -> arguments -> inspectRoot();
      case "richInspectVariables" -> this::inspectRichly;
      default -> null;
    };
  }

  private Map<String, ?> info() {
    return Map.of(
        "isStarted",
        debugger.isAttached(),
        "hashMethod",
        "Murmur2",
        "hashSeed",
        Breakpoints.SEED,
        "tmpFilePrefix",
        Breakpoints.PREFIX,
        "tmpFileSuffix",
        Breakpoints.SUFFIX,
        "breakpoints",
        breakpoints.all(),
        "stoppedThreads",
        debugger.isStopped() ? List.of(THREAD) : List.of(),
        "richRendering",
        true,
        "exceptionPaths",
        List.of("Nook errors"),
        "copyToGlobals",
        false);
  }

  private Map<String, ?> source(String path) {
    String text = breakpoints.text(path);
    if (text == null) {
      throw new BadMessage("there is no source with that path");
    }
    return Map.of("content", text, "mimeType", "text/x-nook");
  }

  private static Debugger.Errors errors(List<String> filters) {
    if (filters.contains("raised")) {
      return Debugger.Errors.ALL;
    }
    return filters.contains("uncaught") ? Debugger.Errors.UNCAUGHT : Debugger.Errors.NONE;
  }

  private void resume(Debugger.Motion motion) {
    if (!debugger.isStopped()) {
      throw new BadMessage("no code is stopped");
    }
    debugger.resume(motion);
  }

  private Map<String, ?> stackTrace(Fields unused) {
    List<StackFrame> stack = debugger.stack();
    List<Map<String, Object>> frames = new ArrayList<>();
    for (StackFrame frame : stack.subList(0, Math.min(stack.size(), MOST_FRAMES))) {
      Source source = frame.span().source();
      frames.add(
          Map.of(
              "id",
              frames.size() + 1,
              "name",
              frame.name(),
              "line",
              debugger.line(frame.span()),
              "column",
              1,
              "source",
              Map.of("name", source.name(), "path", breakpoints.register(source.text()))));
    }
    return Map.of("stackFrames", frames, "totalFrames", stack.size());
  }

  private StackFrame frame(Fields arguments) {
    List<StackFrame> stack = debugger.stack();
    int id = arguments.number("frameId", 1);
    if (id < 1 || id > stack.size()) {
      throw new BadMessage(stack.isEmpty() ? "no code is stopped" : "there is no such frame");
    }
    return stack.get(id - 1);
  }

  private Map<String, ?> scopes(Fields arguments) {
    List<Map<String, Object>> scopes = new ArrayList<>();
    List<String> titles = new ArrayList<>();
    for (StackFrame.Names link : frame(arguments).chain()) {
      titles.add(link.title());
      int repeats = Collections.frequency(titles, link.title()); // JupyterLab goes by the name.
      scopes.add(
          Map.of(
              "name",
              link.title() + (repeats > 1 ? " " + repeats : ""),
              "variablesReference",
              variables.reference(link.scope()),
              "expensive",
              false));
    }
    return Map.of("scopes", scopes);
  }

  private Map<String, ?> evaluate(Fields arguments) {
    Object value = debugger.evaluate(frame(arguments), arguments.text("expression"));
    return Map.of(
        "result", VariableTree.text(value), "variablesReference", variables.reference(value));
  }

  private Map<String, ?> inspectRoot() {
    if (!debugger.isStopped()) {
      variables.forget();
    }
    return Map.of(
        "variables", variables.parts(variables.reference(workspace.session().root()), 0, 0));
  }

  private Map<String, ?> inspectRichly(Fields arguments) {
    String name = arguments.text("variableName");
    List<Scope> scopes =
        debugger.isStopped()
            ? frame(arguments).chain().stream().map(StackFrame.Names::scope).toList()
            : List.of(workspace.session().root());
    for (Scope scope : scopes) {
      if (scope.holds(name, true)) {
        Map<String, Object> data = new LinkedHashMap<>();
        MimeBundles.forms(VariableTree.valueOf(scope, name))
            .forEach(
                (type, form) ->
                    data.put(type, type.endsWith("json") ? new Contents.Verbatim(form) : form));
        return Map.of("data", data, "metadata", Map.of());
      }
    }
    throw new BadMessage("there is no variable `" + name + "`");
  }

  @Override
  public Map<Integer, String> breakpoints(Source source) {
    return breakpoints.in(source);
  }

  @Override
  public void stopped(String reason, String detail) {
    event(
        "stopped",
        Map.of(
            "reason",
            reason,
            "description",
            detail,
            "threadId",
            THREAD,
            "allThreadsStopped",
            true));
  }

  @Override
  public void continued() {
    variables.forget();
    event("continued", Map.of("threadId", THREAD, "allThreadsContinued", true));
  }

  private void event(String name, Map<String, ?> body) {
    publisher.post(
        "debug_event",
        latest,
        Map.of("type", "event", "seq", sequence.incrementAndGet(), "event", name, "body", body));
  }
}
