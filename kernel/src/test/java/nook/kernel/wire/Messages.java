package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** Makes a client's messages for tests in other packages. */
public final class Messages {
  private Messages() {}

  /** A message whose content is JSON with single quotes for double. */
  public static Message of(String type, String content, byte[]... buffers) {
    byte[][] parts = {json("{'msg_type':'" + type + "'}"), json("{}"), json("{}"), json(content)};
    return new Message(List.of(), parts, List.of(buffers));
  }

  private static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }
}
