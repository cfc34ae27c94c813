package nook.kernel.execute;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How much of its text a cell shows. The rest goes to a file, up to a cap. Java code may write from
 * any thread.
 */
final class OutputLimit {
  private static final int SHOWN_BYTES = 2 << 20;
  private static final long FILE_BYTES = 100 << 20;

  /**
   * jupyter_server drops output past 3,000,000 bytes in three seconds, counted as they are sent.
   */
  private static final int SENT_BYTES = 2_900_000;

  private static final int ENVELOPE_BYTES = 700;

  /** A line that is shorter than this is not cut in two. */
  private static final int SHORT_LINE = 1000;

  private static final int CHUNK = 1 << 16;

  private int shown;
  private int sent;
  private boolean midLine;
  private boolean overflowing;
  private @Nullable OutputStream file;
  private long filed;
  private String notice = "";

  /** Gives the part of the text that is to be shown, and files the rest. */
  synchronized String admit(String text) {
    int fits = overflowing ? 0 : measure(text);
    midLine = fits == 0 ? midLine : text.charAt(fits - 1) != '\n';
    if (fits == text.length()) {
      return text;
    }
    try {
      if (!overflowing) {
        overflowing = true;
        openFile();
      }
      store(text, fits);
    } catch (IOException | InvalidPathException e) {
      failed(e);
    }
    return text.substring(0, fits);
  }

  /** Counts a message that holds little text. */
  void chargeMessage() {
    sent += ENVELOPE_BYTES;
  }

  /** What the user has yet to be told, if anything. */
  synchronized String takeNotice() {
    String taken = notice;
    notice = "";
    return taken;
  }

  /** Counts the text in, and gives how much of it fits. */
  private int measure(String text) {
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      int bytes = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
      shown += bytes;
      sent += bytes + escapeBytes(point);
      if (shown > SHOWN_BYTES || sent > SENT_BYTES) {
        int lineStart = text.lastIndexOf('\n', i - 1) + 1;
        return i - lineStart < SHORT_LINE ? lineStart : i;
      }
      i += Character.charCount(point);
    }
    return text.length();
  }

  /** How many bytes JSON adds to a character. */
  private static int escapeBytes(int point) {
    return switch (point) {
      case '\n', '\r', '\t', '"', '\\' -> 1;
      case 0x2028, 0x2029 -> 3;
      default -> point < ' ' ? 5 : 0;
    };
  }

  private void openFile() throws IOException {
    Path path = Files.createTempFile("nook-output-", ".txt");
    // Not a channel, which an interrupt would close.
    file = new BufferedOutputStream(new FileOutputStream(path.toFile()), CHUNK);
    tell("This cell has printed all that a notebook can show (2 MB). The rest is in " + path);
  }

  private void store(String text, int from) throws IOException {
    int start = from;
    while (file != null && start < text.length()) {
      int end = (int) Math.min(text.length(), (long) start + CHUNK);
      end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
      byte[] bytes = text.substring(start, end).getBytes(UTF_8);
      int room = (int) Math.min(bytes.length, FILE_BYTES - filed);
      while (room < bytes.length && (bytes[room] & 0xC0) == 0x80) {
        room--; // Back to the start of a character.
      }
      file.write(bytes, 0, room);
      filed += room;
      if (room < bytes.length) {
        tell("That file is full (100 MB). What else this cell prints is dropped.");
        close();
      }
      start = end;
    }
  }

  private void failed(Exception cause) {
    tell(
        "This cell's text past 2 MB is dropped, because it cannot be written to a file: "
            + cause.getMessage());
    try {
      closeFile();
    } catch (IOException e) {
      // The user has just been told.
    }
  }

  private void tell(String line) {
    notice += (midLine ? "\n" : "") + line + "\n";
    midLine = false;
  }

  synchronized void close() {
    try {
      closeFile();
    } catch (IOException e) {
      failed(e);
    }
  }

  private void closeFile() throws IOException {
    OutputStream open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }
}
