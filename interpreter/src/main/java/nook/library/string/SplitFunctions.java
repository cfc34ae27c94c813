package nook.library.string;

import nook.library.define.ArgumentHints;
import nook.library.define.Binary;
import nook.library.define.Entry;
import nook.library.define.Topic;
import nook.library.define.Unary;
import nook.runtime.Limits;
import nook.runtime.Machine;
import nook.runtime.collection.NookList;
import nook.runtime.text.BoundedText;
import nook.runtime.text.Repr;
import nook.runtime.text.Strings;
import org.jspecify.annotations.Nullable;

/** The functions between a string and a list of its parts. */
public final class SplitFunctions extends Topic {
  public SplitFunctions() {
    super("Strings", "split splitLines join codePoints fromCodePoints");
  }

  @Override
  public Entry make(String name) {
    return switch (name) {
      case "split" -> new Split();
      case "splitLines" -> new SplitLines();
      case "join" -> new Join();
      case "codePoints" -> new CodePoints();
      case "fromCodePoints" -> new FromCodePoints();
      default -> unknown(name);
    };
  }

  private static final class Split extends Binary {

    private static final int FEW = 8;

    Split() {
      super(
          "split(text, separator = null)",
          "Gives the pieces of text between separators. With no separator it gives the words, and"
              + " with `\"\"` the characters.",
          "[split(\"a,,b\", \",\"), split(\" to  be \")]",
          "[[\"a\", \"\", \"b\"], [\"to\", \"be\"]]");
    }

    @Override
    protected Object run(@Nullable Object text, @Nullable Object separator) {
      String whole = string(0, text);
      if (separator == null) {
        return words(whole);
      }
      String mark = string(1, separator);
      return mark.isEmpty() ? Strings.characters(whole) : pieces(whole, mark);
    }

    private NookList words(String text) {
      NookList words = NookList.withRoom(FEW);
      Machine machine = machine();
      int length = text.length();
      for (int end = 0; end < length; end++) {
        int start = end;
        while (end < length && !BoundedText.isSpace(text.charAt(end))) {
          end++;
        }
        if (end > start) {
          machine.poll();
          words.add(text.substring(start, end));
        }
      }
      return words;
    }

    private NookList pieces(String text, String separator) {
      NookList pieces = NookList.withRoom(FEW);
      Machine machine = machine();
      int start = 0;
      for (int end;
          (end = Strings.indexOf(text, separator, start)) >= 0;
          start = end + separator.length()) {
        machine.poll();
        pieces.add(text.substring(start, end));
      }
      pieces.add(text.substring(start));
      return pieces;
    }
  }

  private static final class SplitLines extends Unary {

    SplitLines() {
      super(
          "splitLines(text)",
          "Gives the lines of text without their ends, whichever system wrote them.",
          "splitLines(\"a\\r\\nb\\n\")",
          "[\"a\", \"b\"]");
    }

    @Override
    protected Object run(@Nullable Object text) {
      NookList lines = new NookList();
      String whole = string(0, text);
      Machine machine = machine();
      int feed = -1;
      int back = -1;
      for (int start = 0; start < whole.length(); ) {
        machine.poll();
        feed = feed < start ? next(whole, '\n', start) : feed;
        back = back < start ? next(whole, '\r', start) : back;
        int end = Math.min(feed, back);
        lines.add(whole.substring(start, end));
        start = feed == back + 1 ? feed + 1 : end + 1;
      }
      return lines;
    }

    private static int next(String text, char unit, int from) {
      int at = text.indexOf(unit, from);
      return at < 0 ? text.length() : at;
    }
  }

  private static final class Join extends Binary {
    private static final int LARGE = 1 << 24;

    Join() {
      super(
          "join(xs, separator = \"\")",
          "Gives the text of a list's items, with a separator between them.",
          "join([1, \"a\", null], \", \")",
          "\"1, a, null\"");
    }

    @Override
    protected Object run(@Nullable Object xs, @Nullable Object separator) {
      if (xs instanceof String && separator instanceof NookList) {
        throw wrong(0, xs, ArgumentHints.LIST).hint("The list comes first: `join(xs, separator)`.");
      }
      NookList list = list(0, xs);
      String between = string(1, separator);
      int size = Limits.listSize(list.size());
      StringBuilder text = new StringBuilder();
      boolean measured = false;
      for (int i = 0; i < size; i++) {
        machine().poll();
        BoundedText.append(i == 0 ? text : text.append(between), Repr.text(list.get(i)));
        if (text.length() > LARGE && !measured) {
          refuseIfTooLong(list, between);
          measured = true;
        }
      }
      return text.toString();
    }

    /** Spares the time and memory of building text that is sure to be refused. */
    private static void refuseIfTooLong(NookList list, String separator) {
      long length = (list.size() - 1) * separator.length();
      for (int i = 0; i < list.used; i++) {
        length += list.held(i) instanceof String part ? part.length() : 1;
      }
      Limits.stringLength(length);
    }
  }

  private static final class CodePoints extends Unary {

    CodePoints() {
      super(
          "codePoints(text)",
          "Gives the Unicode number of each character.",
          "codePoints(\"Aé\")",
          "[65, 233]");
    }

    @Override
    protected Object run(@Nullable Object text) {
      String whole = string(0, text);
      Object[] numbers = new Object[Limits.listSize(Strings.length(whole))];
      for (int i = 0, offset = 0; i < numbers.length; i++) {
        machine().poll();
        int point = whole.codePointAt(offset);
        numbers[i] = (long) point;
        offset += Character.charCount(point);
      }
      return new NookList(numbers);
    }
  }

  private static final class FromCodePoints extends Unary {

    FromCodePoints() {
      super(
          "fromCodePoints(xs)",
          "Makes text of the characters with these Unicode numbers.",
          "fromCodePoints(97..99)",
          "\"abc\"");
    }

    @Override
    protected Object run(@Nullable Object xs) {
      NookList list = list(0, xs);
      if (list.used == 1) {
        return Strings.of(BoundedText.codePoint(list.get(0)));
      }
      StringBuilder text = new StringBuilder();
      for (long i = 0; i < list.size(); i++) {
        machine().poll();
        text.appendCodePoint(BoundedText.codePoint(list.get(i)));
      }
      return text.toString();
    }
  }
}
