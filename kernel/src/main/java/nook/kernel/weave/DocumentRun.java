package nook.kernel.weave;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nook.kernel.execute.MimeBundles;
import nook.notebook.CellListener;
import nook.notebook.CellRun;
import nook.notebook.graph.CellGraph;
import nook.runtime.Machine;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.session.Outcome;
import nook.session.Session;
import nook.session.load.CodeFile;
import nook.session.load.Document;
import nook.session.load.Document.Section;
import nook.session.load.Document.Snippet;
import nook.session.load.FrontMatter;
import nook.session.load.InlineExpression;
import nook.session.load.ModulePaths;
import nook.session.report.ErrorReport;
import nook.syntax.Source;
import org.jspecify.annotations.Nullable;

/** One run of a document from top to bottom, in a session of its own. */
final class DocumentRun implements AutoCloseable, CellListener {
  private static final Pattern FRAME =
      Pattern.compile("(?m)^(  (?:at|called from) )(In \\[\\d+])(?=, line )");

  /** A section, and its cells and expressions in order. */
  record Part(Section section, List<Ran> ran) {
    boolean isProse() {
      return section.kind() == Document.Kind.MARKDOWN && !section.tags().contains("remove-cell");
    }
  }

  final Session session;
  final Path folder;
  final List<Part> parts = new ArrayList<>();
  final FileWatch files = new FileWatch();
  FrontMatter front = FrontMatter.NONE;
  @Nullable Object metadata;

  private final Path file;
  private final RecordingHost host = new RecordingHost();

  /** For each {@code In [n]} of a notebook, the cell's place in the file. */
  private final Map<String, String> places = new HashMap<>();

  private Set<String> written = Set.of();
  private List<Shown> latest = List.of();
  private int count;

  DocumentRun(Path file) {
    this.file = file;
    folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    session = new Session(host, folder);
    session.listen(this);
    files.add(file);
  }

  /** The file's name. With no folder in it, a page is the same wherever it is rendered from. */
  String name() {
    return String.valueOf(file.getFileName());
  }

  /** Runs all, and gives the error that stopped it, if one did. */
  @Nullable Unwind run(BooleanSupplier stopped) {
    session.onStart(
        () -> {
          if (stopped.getAsBoolean()) {
            session.interrupt();
          }
        });
    Unwind error = attempt(this::read);
    for (Part part : parts) {
      for (Ran ran : part.ran()) {
        if (error == null && ran.snippet.cell().runs(false) && !ran.source().text().isBlank()) {
          error = ran.snippet.inline() ? evaluate(ran) : runCell(ran, part.section());
        }
      }
    }
    session.moduleFiles().forEach(files::add);
    if (error == null) {
      latest = host.begin();
    }
    return error;
  }

  /** Does work as a cell is run, so that whatever it throws becomes an error to report. */
  @Nullable Unwind attempt(Runnable work) {
    return session
        .call(
            () -> {
              work.run();
              return null;
            })
        .error();
  }

  private void read() {
    Document document =
        CodeFile.document(ModulePaths.main(file, Path.of("").toAbsolutePath()), name());
    front = document.front();
    metadata = document.metadata();
    if (front.problem() != null) {
      throw NookError.value("the front matter is not YAML: " + name() + ", " + front.problem());
    }
    int cells = 0;
    for (Section section : document.sections()) {
      List<Ran> ran = new ArrayList<>();
      for (Snippet snippet : section.snippets()) {
        ran.add(new Ran(snippet, snippet.inline() ? 0 : ++cells));
      }
      parts.add(new Part(section, ran));
    }
  }

  private @Nullable Unwind evaluate(Ran expression) {
    latest = host.begin();
    Outcome outcome = session.runQuietly(expression.source());
    return outcome.error() != null
        ? outcome.error()
        : attempt(() -> expression.value = InlineExpression.forms(outcome.value()));
  }

  private @Nullable Unwind runCell(Ran cell, Section section) {
    cell.count = ++count;
    Source source = cell.source();
    if (section.stored() != null) {
      // Outputs name cells, and must do so as they did when a kernel made them.
      source = new Source("In [" + count + "]", source.text());
      places.put(source.name(), cell.source().name());
    }
    latest = host.begin();
    cell.outputs = latest;
    written = Set.of();
    Outcome outcome = session.run(source, cell.anchor());
    cell.written = written;
    Unwind error = outcome.value() == null ? outcome.error() : attempt(() -> show(outcome));
    if (error instanceof NookError && cell.snippet.cell().mayFail()) {
      Shown shown = new Shown(Shown.Type.ERROR);
      shown.error = error;
      host.add(shown);
      return null;
    }
    return error;
  }

  private void show(Outcome outcome) {
    Map<String, String> forms = MimeBundles.result(outcome, session.root());
    if (!forms.isEmpty()) {
      host.add(Shown.of(Shown.Type.EXECUTE_RESULT, forms));
    }
  }

  /** An error with its place in the file, after what its cell printed, such as a failed test. */
  String report(Unwind error) {
    StringBuilder text = new StringBuilder();
    latest.stream()
        .filter(Shown::isStream)
        .forEach(output -> text.append(output.plain()).append('\n'));
    text.append(ErrorReport.plain(error)).append('\n');
    return FRAME
        .matcher(text)
        .replaceAll(
            frame ->
                "$1"
                    + Matcher.quoteReplacement(
                        places.getOrDefault(frame.group(2), frame.group(2))));
  }

  @Override
  public void started(CellRun run) {
    CellGraph graph = CellGraph.of(session.machine());
    session
        .machine()
        .watchFiles(
            new Machine.FileWatcher() {
              @Override
              public void used(Path used, boolean replaced) {
                graph.used(used, replaced);
                if (replaced) {
                  files.ignore(used);
                } else {
                  files.add(used);
                }
              }

              @Override
              public void used(Machine.Changeable source) {
                graph.used(source);
              }
            });
  }

  @Override
  public void ended(CellRun run, boolean completed) {
    written = Set.copyOf(run.written());
  }

  @Override
  public void close() {
    session.close();
  }
}
