package nook.library.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UnsupportedEncodingException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** Undoes the compression that a {@code Content-Encoding} header names. */
final class ContentCodings {
  private static final int MOST_LAYERS = 5;

  private ContentCodings() {}

  /**
   * The body as it was before the server packed it.
   *
   * @throws UnsupportedEncodingException with the name of a coding that Nook cannot undo
   */
  static InputStream decoded(InputStream body, String codings) throws IOException {
    String[] names = codings.toLowerCase(Locale.ROOT).split(",", -1);
    if (names.length > MOST_LAYERS) {
      throw new UnsupportedEncodingException(codings);
    }
    InputStream in = body;
    for (int i = names.length - 1; i >= 0; i--) {
      Lookahead packed = new Lookahead(in);
      byte[] start = packed.readNBytes(2);
      packed.unread(start);
      in = start.length == 0 ? packed : undo(names[i].strip(), packed, start);
    }
    return in;
  }

  private static InputStream undo(String name, InputStream in, byte[] start) throws IOException {
    return switch (name) {
      case "gzip", "x-gzip" -> new GZIPInputStream(in);
      // Some servers leave out the zlib wrapper that the standard asks for.
      case "deflate" -> new InflaterInputStream(in, new Inflater(!isZlib(start)));
      case "br", "zstd", "compress", "x-compress" -> throw new UnsupportedEncodingException(name);
      // Servers also put words here that name no coding, such as "none" and "utf-8".
      default -> in;
    };
  }

  private static boolean isZlib(byte[] start) {
    return start.length == 2
        && (start[0] & 0x0f) == 8
        && Short.toUnsignedInt(ByteBuffer.wrap(start).getShort()) % 31 == 0;
  }

  private static final class Lookahead extends PushbackInputStream {
    Lookahead(InputStream in) {
      super(in, 2);
    }

    /** Java 17 ends a gzip stream at any member after which nothing has arrived yet. */
    @Override
    public int available() {
      return 1;
    }
  }
}
