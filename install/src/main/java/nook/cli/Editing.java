package nook.cli;

import java.util.List;
import nook.runtime.Root;
import nook.session.assist.Assist;
import nook.session.assist.Completion;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** What the line editor knows of Nook: when an entry is finished, and what Tab offers. */
final class Editing implements Parser, Completer {
  static final int INDENT = 2;

  private final Root root;

  Editing(Root root) {
    this.root = root;
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.COMPLETE) {
      return new Word(line, cursor, Assist.complete(root, line, cursor));
    }
    if (context == ParseContext.ACCEPT_LINE && Repl.isUnfinished(line)) {
      int depth = nook.syntax.Parser.indent(line.substring(0, cursor)).length() / INDENT;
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
      return wordCursor();
    }

    @Override
    public int rawWordLength() {
      return completion.end() - completion.start();
    }
  }
}
