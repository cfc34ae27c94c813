package nook.console;

import static org.jline.reader.LineReader.INSERT_CLOSE_CURLY;
import static org.jline.reader.LineReader.INSERT_CLOSE_PAREN;
import static org.jline.reader.LineReader.INSERT_CLOSE_SQUARE;

import java.util.List;
import nook.runtime.scope.Root;
import nook.session.assist.Assist;
import nook.session.assist.Completion;
import org.jline.reader.Buffer;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** What the line editor knows of Nook: when an entry is finished, and what Tab offers. */
final class LineEditing implements Parser, Completer {
  static final int INDENT = 2;

  private final Root root;

  LineEditing(Root root) {
    this.root = root;
  }

  /** Replaces JLine's way with a closing bracket, which drops the spaces before it even in text. */
  static void bindBrackets(LineReader reader) {
    for (String widget : List.of(INSERT_CLOSE_CURLY, INSERT_CLOSE_PAREN, INSERT_CLOSE_SQUARE)) {
      reader.getWidgets().put(widget, () -> close(reader.getBuffer(), reader.getLastBinding()));
    }
  }

  private static boolean close(Buffer buffer, String bracket) {
    String before = buffer.upToCursor();
    String indentation = before.substring(before.lastIndexOf('\n') + 1);
    if (indentation.isBlank()) {
      int closed = depth(before) - depth(before + bracket);
      buffer.backspace(Math.min(indentation.length(), Math.max(closed, 0) * INDENT));
    }
    buffer.write(bracket);
    return true;
  }

  private static int depth(String code) {
    return nook.syntax.parse.Parser.indent(code).length() / INDENT;
  }

  @Override
  public ParsedLine parse(String line, int codePoints, ParseContext context) {
    int cursor =
        line.offsetByCodePoints(0, Math.min(codePoints, line.codePointCount(0, line.length())));
    if (context == ParseContext.COMPLETE) {
      return new Word(line, cursor, Assist.complete(root, line, cursor));
    }
    if (context == ParseContext.ACCEPT_LINE && Repl.isUnfinished(line)) {
      int depth = depth(line.substring(0, cursor));
      throw new EOFError(-1, -1, "the entry is unfinished", "", depth, "}");
    }
    return new Word(line, cursor, new Completion(cursor, cursor, List.of()));
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (line instanceof Word word) {
      for (Completion.Match match : word.completion.matches()) {
        candidates.add(new Candidate(match.text(), match.text(), null, null, null, null, false));
      }
    }
  }

  /** The text that a completion replaces, which JLine takes for a word of a shell's command. */
  private record Word(String line, int cursor, Completion completion)
      implements CompletingParsedLine {
    @Override
    public String word() {
      return line.substring(completion.start(), cursor);
    }

    @Override
    public int wordCursor() {
      return cursor - completion.start();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return line.codePointCount(completion.start(), cursor);
    }

    @Override
    public int rawWordLength() {
      return line.codePointCount(completion.start(), completion.end());
    }
  }
}
