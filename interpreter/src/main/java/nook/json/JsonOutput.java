package nook.json;

import java.util.ArrayList;
import java.util.List;

/**
 * JSON text that is being written. It fills one small array again and again, so nothing is copied
 * as it grows, and it is quick even before the JVM has optimised it.
 */
public final class JsonOutput {
  private static final int ROOM = 1024;

  private final char[] buffer = new char[ROOM];
  private final List<String> pieces = new ArrayList<>();
  private long inPieces;
  private int used;

  public long length() {
    return inPieces + used;
  }

  public void add(char unit) {
    if (used == ROOM) {
      flush();
    }
    buffer[used++] = unit;
  }

  /** Adds text as it is. */
  public void add(String text) {
    int length = text.length();
    if (length > ROOM - used) {
      flush();
      addPiece(text);
    } else {
      text.getChars(0, length, buffer, used);
      used += length;
    }
  }

  /** Adds a text in quotes. */
  public void quote(String text) {
    int length = text.length();
    if (length > ROOM - used - 2) {
      add(JsonStrings.quote(new StringBuilder(), text).toString());
      return;
    }
    int end = used + 1 + length;
    text.getChars(0, length, buffer, used + 1);
    for (int i = used + 1; i < end; i++) {
      char unit = buffer[i];
      // Most letters are passed with no call.
      if ((unit <= '\\' || unit > '~') && JsonStrings.needsEscape(unit)) {
        add(JsonStrings.quote(new StringBuilder(), text).toString());
        return;
      }
    }
    buffer[used] = '"';
    buffer[end] = '"';
    used = end + 1;
  }

  private void flush() {
    addPiece(new String(buffer, 0, used));
    used = 0;
  }

  private void addPiece(String piece) {
    pieces.add(piece);
    inPieces += piece.length();
  }

  @Override
  public String toString() {
    flush();
    return pieces.size() == 1 ? pieces.get(0) : String.join("", pieces);
  }
}
