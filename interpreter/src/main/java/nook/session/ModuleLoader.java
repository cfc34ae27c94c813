package nook.session;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import nook.library.java.JavaModules;
import nook.notebook.checkpoint.LoadedModules;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.error.NookError;
import nook.runtime.error.Unwind;
import nook.runtime.scope.Root;
import nook.runtime.scope.Scope;
import nook.runtime.value.Equality;
import nook.session.check.Checker;
import nook.session.load.CodeCell;
import nook.session.load.CodeFile;
import nook.session.load.Document;
import nook.session.load.InlineExpression;
import nook.session.load.ModulePaths;
import nook.syntax.Program;
import nook.syntax.SyntaxError;
import nook.syntax.parse.Parser;
import org.jspecify.annotations.Nullable;

/** Runs files: the one that a session was given, and each module, once until it changes. */
final class ModuleLoader implements LoadedModules {
  /** A file that has run or is running, and the modules that it asked for meanwhile. */
  private static final class Module {
    final CodeFile file;
    final Set<Module> imports = new LinkedHashSet<>();
    @Nullable Scope exports;

    Module(CodeFile file) {
      this.file = file;
    }
  }

  /** Every module that was asked for, even if it then failed. */
  final Set<Path> asked = new HashSet<>();

  private final Machine machine;
  private final Engine engine;
  private final Map<Path, Module> loaded = new HashMap<>();
  private final List<Module> running = new ArrayList<>();

  /** The session's root outlives a file, so it cannot hold the file's folder itself. */
  private final Map<Root, Path> mainDirectories = new HashMap<>();

  private long uses;

  ModuleLoader(Machine machine, Engine engine) {
    this.machine = machine;
    this.engine = engine;
  }

  void runMain(Path file, Root root, boolean withProse) {
    Path path = ModulePaths.main(file, machine.workingDirectory());
    CodeFile code = CodeFile.read(path, file.toString(), false);
    mainDirectories.put(root, code.directory());
    try {
      run(new Module(code), root, withProse);
    } finally {
      mainDirectories.remove(root);
    }
  }

  Scope require(String spelling, Root importer) {
    Path directory = mainDirectories.getOrDefault(importer, importer.directory());
    Path path = ModulePaths.module(spelling, directory);
    if (ModulePaths.isJar(spelling)) {
      return JavaModules.loadJar(path, spelling, importer);
    }
    refuseCycle(path);
    uses++;
    asked.add(path);
    Module module = loaded.get(path);
    Scope exports = module != null && isCurrent(module, new HashSet<>()) ? module.exports : null;
    if (module == null || exports == null) {
      loaded.remove(path);
      String name = ModulePaths.shown(path, machine.workingDirectory());
      module = new Module(CodeFile.read(path, name, true));
      Root root = new Root(machine, module.file.directory());
      run(module, root, false);
      exports = root.exports().toScope();
      module.exports = exports;
      loaded.put(path, module);
    }
    if (!running.isEmpty()) {
      running.get(running.size() - 1).imports.add(module);
    }
    return exports;
  }

  @Override
  public long uses() {
    return uses;
  }

  /**
   * For each, after those that it imports: its path, its name, its code, its exports, and those.
   */
  @Override
  public NookList saved() {
    NookList rows = new NookList();
    Set<Module> seen = new HashSet<>();
    for (Module module : new TreeMap<>(loaded).values()) {
      save(module, seen, rows);
    }
    return rows;
  }

  private void save(Module module, Set<Module> seen, NookList rows) {
    if (loaded.get(module.file.path()) != module || !seen.add(module)) {
      return;
    }
    NookList imports = new NookList();
    for (Module imported : module.imports) {
      save(imported, seen, rows);
      // One that has since been loaded again leaves its importer out of date.
      imports.add(seen.contains(imported) ? imported.file.path().toString() : null);
    }
    CodeFile file = module.file;
    rows.add(
        NookList.of(file.path().toString(), file.name(), texts(file), module.exports, imports));
  }

  private static NookList texts(CodeFile file) {
    NookList texts = new NookList();
    for (CodeCell cell : file.cells()) {
      texts.add(cell.source().text());
    }
    return texts;
  }

  @Override
  public void restore(NookList saved) {
    loaded.clear();
    for (int i = 0; i < saved.used; i++) {
      if (saved.get(i) instanceof NookList row
          && row.used == 5
          && row.get(0) instanceof String path
          && row.get(1) instanceof String name
          && row.get(3) instanceof Scope exports
          && row.get(4) instanceof NookList imports) {
        try {
          Module module = new Module(CodeFile.read(Path.of(path), name, true));
          module.exports = exports;
          for (int j = 0; j < imports.used; j++) {
            module.imports.add(
                imports.get(j) instanceof String other ? loaded.get(Path.of(other)) : null);
          }
          if (!module.imports.contains(null) && Equality.equal(texts(module.file), row.get(2))) {
            loaded.put(module.file.path(), module);
          }
        } catch (NookError | InvalidPathException e) {
          // The next import reports what is wrong with the file.
        }
      }
    }
  }

  private boolean isCurrent(Module module, Set<Module> checked) {
    if (!checked.add(module)) {
      return true;
    }
    if (loaded.get(module.file.path()) != module || module.file.hasChanged()) {
      return false;
    }
    for (Module imported : module.imports) {
      if (!isCurrent(imported, checked)) {
        return false;
      }
    }
    return true;
  }

  private void refuseCycle(Path path) {
    List<String> cycle = new ArrayList<>();
    for (Module module : running) {
      if (!cycle.isEmpty() || module.file.path().equals(path)) {
        cycle.add(module.file.name());
      }
    }
    if (!cycle.isEmpty()) {
      cycle.add(cycle.get(0));
      throw new NookError(
              NookError.IMPORT, "the imports form a cycle: " + String.join(" -> ", cycle))
          .hint(
              cycle.size() == 2
                  ? "A file has its own names already, so take the import out."
                  : "Move what these files share into a new one that each of them imports.");
    }
  }

  private void run(Module module, Root root, boolean withProse) {
    running.add(module);
    try {
      // All is parsed first, so that a slip in the last cell is found before the first has run.
      List<CodeCell> cells = module.file.cells();
      BitSet inline = new BitSet();
      if (withProse) {
        cells = new ArrayList<>();
        for (Document.Snippet snippet : module.file.snippets()) {
          inline.set(cells.size(), snippet.inline());
          cells.add(snippet.cell());
        }
      }
      List<@Nullable Program> programs = new ArrayList<>();
      for (CodeCell cell : cells) {
        programs.add(cell.mayFail() ? null : Parser.parse(cell.source()));
      }
      Checker checker = new Checker(root);
      for (Program program : programs) {
        if (program != null) {
          checker.check(program);
        }
      }
      for (int i = 0; i < cells.size(); i++) {
        machine.poll();
        Program program = programs.get(i);
        if (program == null) {
          runFailing(cells.get(i), root, !module.file.isImported());
        } else if (inline.get(i)) {
          InlineExpression.forms(engine.run(program, root).value());
        } else {
          engine.run(program, root);
        }
      }
    } catch (SyntaxError error) {
      throw Unwind.of(error);
    } finally {
      running.remove(running.size() - 1);
    }
  }

  /** Runs a cell that is there to show an error. */
  private void runFailing(CodeCell cell, Root root, boolean shown) {
    int depth = machine.depth;
    try {
      engine.run(Parser.parse(cell.source()), root);
    } catch (NookError | SyntaxError error) {
      machine.depth = depth;
      if (shown) {
        machine.host().warn(machine.services().report(Unwind.of(error)).stripTrailing() + "\n");
      }
    }
  }
}
