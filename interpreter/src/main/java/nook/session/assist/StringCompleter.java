package nook.session.assist;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nook.runtime.error.NookError;
import nook.runtime.scope.Scope;
import nook.runtime.text.Repr;
import nook.session.assist.Completion.Kind;
import nook.session.assist.Prefix.Quote;
import nook.session.load.CodeFile;
import nook.session.load.ModulePaths;

/** Completes the text of a string: a scope's key, a table's column, or the path of a file. */
final class StringCompleter {
  private final Quote quote;
  private final Matches matches;

  private StringCompleter(Quote quote) {
    this.quote = quote;
    matches = new Matches(quote.typed());
  }

  static Completion complete(Prefix prefix, CursorScope around, Quote quote, int cursor) {
    StringCompleter completer = new StringCompleter(quote);
    completer.collect(prefix, around);
    return completer.matches.between(quote.start(), cursor);
  }

  private void collect(Prefix prefix, CursorScope around) {
    int depth = prefix.levels.size() - 1;
    List<TokenTree> pieces = prefix.innermost().pieces();
    if (prefix.innermost().bracket().equals("[")
        && pieces.isEmpty()
        && around.target(depth) instanceof Scope scope) {
      addKeys(scope);
      return;
    }
    Scope row = around.row(depth);
    if (row != null) {
      addKeys(row);
    }
    TokenTree previous = TokenTree.at(pieces, pieces.size() - 1);
    addPaths(around, previous.is("import") || previous.is("from"));
  }

  private void addKeys(Scope scope) {
    for (String name : scope.names()) {
      add(name, Kind.KEY);
    }
    matches.endGroup();
  }

  private void addPaths(CursorScope around, boolean modules) {
    String typed = matches.typed();
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    boolean hiddenToo = typed.startsWith(".", folder.length());
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(around.root.machine().resolve(folder))) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (matches.fits(folder + name) && (hiddenToo || !name.startsWith("."))) {
          if (Files.isDirectory(file)) {
            add(folder + name + "/", Kind.PATH);
          } else if (!modules || isModule(name)) {
            add(folder + name, Kind.PATH);
          }
        }
      }
    } catch (IOException | DirectoryIteratorException | NookError e) {
      // Most strings are not paths, and a folder that cannot be listed has nothing to offer.
    }
  }

  private static boolean isModule(String name) {
    return CodeFile.EXTENSIONS.contains(CodeFile.extension(name)) || ModulePaths.isJar(name);
  }

  /** Adds a value, written so that this kind of string reads it back. */
  private void add(String value, Kind kind) {
    if (!matches.fits(value)) {
      return;
    }
    if (!quote.raw()) {
      String quoted = Repr.of(value);
      String text = quoted.substring(1, quoted.length() - 1);
      matches.add(value, quote.mark().equals("'") ? text.replace("'", "\\'") : text, kind, "");
    } else if (!value.contains(quote.mark())) {
      matches.add(value, kind, "");
    }
  }
}
