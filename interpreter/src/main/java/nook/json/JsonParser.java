package nook.json;

import java.util.Arrays;
import nook.json.JsonError.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The grammar of JSON. The values of open arrays and objects wait on a stack of the parser's own,
 * so each container is made once, at its final size.
 */
public final class JsonParser {
  private static final int VALUES_PER_POLL = 1024;

  private final JsonScanner scanner;
  private final JsonBuilder builder;

  /** The items, or the names and values, of all that is open. */
  private @Nullable Object[] stack = new Object[16];

  private int size;

  /** For each open container, where it starts on the stack, complemented if it is an object. */
  private int[] starts = new int[8];

  private int depth;
  private int untilPoll;

  public JsonParser(String text, JsonBuilder builder) {
    this.builder = builder;
    scanner = new JsonScanner(text, builder);
  }

  /**
   * Reads the one value between two offsets of the text.
   *
   * @throws JsonError if that is not JSON
   */
  public @Nullable Object parse(int start, int end) {
    scanner.reset(start, end);
    size = 0;
    depth = 0;
    do {
      if (--untilPoll < 0) {
        untilPoll = VALUES_PER_POLL;
        builder.poll();
      }
    } while (step());
    if (scanner.peek() != JsonError.END) {
      throw scanner.unexpected(Kind.NO_END, "the end");
    }
    return stack[0];
  }

  /** Reads up to the start of the next value, and says whether there is one. */
  private boolean step() {
    int first = scanner.peek();
    if (first == '[' || first == '{') {
      scanner.skip();
      open(first == '{');
      if (scanner.peek() != closer()) {
        nameIfInObject();
        return true;
      }
    } else {
      push(first == '"' ? scanner.string() : scanner.word());
    }
    for (; depth > 0; close()) {
      int next = scanner.peek();
      if (next == ',') {
        scanner.comma(closer());
        nameIfInObject();
        return true;
      } else if (next != closer()) {
        throw scanner.unexpected(Kind.NO_COMMA, "`,` or `" + closer() + "`");
      }
    }
    return false;
  }

  private char closer() {
    return starts[depth - 1] < 0 ? '}' : ']';
  }

  private void nameIfInObject() {
    if (starts[depth - 1] < 0) {
      push(scanner.name());
    }
  }

  private void open(boolean object) {
    if (depth == starts.length) {
      starts = Arrays.copyOf(starts, 2 * depth);
    }
    starts[depth++] = object ? ~size : size;
  }

  private void close() {
    scanner.skip();
    int start = starts[--depth];
    int end = size;
    size = start < 0 ? ~start : start;
    push(
        start < 0
            ? builder.object(stack, size, end)
            : builder.array(Arrays.copyOfRange(stack, size, end)));
  }

  private void push(@Nullable Object value) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, size + size / 2);
    }
    stack[size++] = value;
  }
}
