package nook.library.async;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import nook.library.define.ArgumentHints;
import nook.library.define.Binary;
import nook.library.define.Builtin;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.web.WebRequest;
import nook.runtime.EventLoop;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.value.Block;
import nook.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Work that takes time, and that overlaps when it is given a callback. */
public final class SlowFunctions extends Topic {
  public SlowFunctions() {
    super("Slow work", "after fetch exec");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "after" -> new After();
      case "fetch" -> new Fetch();
      case "exec" -> new Exec();
      default -> unknown(name);
    };
  }

  private static final class After extends Binary {

    After() {
      super(
          "after(seconds, callback)",
          "Calls a block once some time has passed, and gives null at once.",
          "await { after(0.02, defer()); after(0.01, #{ print(\"first\") }) }\nprint(\"then\")",
          "first\nthen");
    }

    @Override
    protected @Nullable Object run(@Nullable Object seconds, @Nullable Object callback) {
      EventLoop.of(machine()).after(seconds(0, seconds), block(1, callback));
      return null;
    }
  }

  private static final class Fetch extends Builtin {

    Fetch() {
      super(
          "fetch(url, callback = null, method = null, body = null, headers = null, timeout = 30,"
              + " encoding = null)",
          "Asks a web server, and gives `{ status, headers, text }`, or passes that to the"
              + " callback. It follows redirects; the method is GET, or POST if there is a body. A"
              + " status such as 404 is a result, while no whole answer within `timeout` seconds is"
              + " an `IOError`.",
          "page = fetch(\"http://localhost:8000/hello\")\n"
              + "[page.status, page.headers[\"content-type\"], page.text]",
          "[200, \"text/plain\", \"Hello\"]");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      String url = string(0, values[0]);
      Block callback = values[1] == null ? null : block(1, values[1]);
      String body = values[3] == null ? null : string(3, values[3]);
      String usual = body == null ? "GET" : "POST";
      String method = values[2] == null ? usual : string(2, values[2]);
      Scope headers = values[4] == null ? new Scope() : scope(4, values[4]);
      double timeout = values[5] == null ? Double.POSITIVE_INFINITY : seconds(5, values[5]);
      String encoding = values[6] == null ? null : string(6, values[6]);
      WebRequest request = WebRequest.of(url, method, body, headers);
      return deliver(machine(), FetchedPage.start(machine(), request, timeout, encoding), callback);
    }
  }

  private static final class Exec extends Builtin {

    Exec() {
      super(
          "exec(command, callback = null, input = \"\", timeout = null)",
          "Runs a program with a list of arguments, never through a shell, and gives `{ status,"
              + " stdout, stderr }`, or passes that to the callback. A status other than 0 is a"
              + " result, while a program that cannot start, or outlasts `timeout` seconds, is an"
              + " `IOError`.",
          "exec([\"echo\", \"a; b\"])",
          "{ status = 0, stdout = \"a; b\\n\", stderr = \"\" }");
    }

    @Override
    protected @Nullable Object invoke(@Nullable Object[] values) {
      List<String> command = words(values[0]);
      Block callback = values[1] == null ? null : block(1, values[1]);
      String input = string(2, values[2]);
      double timeout = values[3] == null ? Double.POSITIVE_INFINITY : seconds(3, values[3]);
      return deliver(
          machine(),
          ChildProcess.start(command, machine().workingDirectory(), input, timeout),
          callback);
    }

    private List<String> words(@Nullable Object command) {
      String hint = "List the program, then each argument: `exec([\"git\", \"status\"])`.";
      if (!(command instanceof NookList list)) {
        throw wrong(0, command, ArgumentHints.LIST).hint(hint);
      } else if (list.size() == 0) {
        throw NookError.value("`exec` needs a program to run, but the list is empty").hint(hint);
      }
      List<String> words = new ArrayList<>();
      for (long i = 0; i < list.size(); i++) {
        if (!(list.get(i) instanceof String word)) {
          throw NookError.type(
                  "`exec` needs strings, but item " + i + " is " + Values.describe(list.get(i)))
              .hint("`str(x)` makes text of any value, and `xs...` spreads a list.");
        }
        words.add(word);
      }
      return words;
    }
  }

  private static @Nullable Object deliver(
      Machine machine, CompletableFuture<Object> work, @Nullable Block callback) {
    EventLoop waiting = EventLoop.of(machine);
    if (callback == null) {
      return waiting.result(work);
    }
    waiting.when(work, callback);
    return null;
  }
}
