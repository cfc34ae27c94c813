package nook.kernel.wire;

import java.util.List;

/**
 * The content of a message that the kernel sends, with its metadata and binary buffers. It may
 * stand wherever a content is taken. {@link Contents} names the forms of content and metadata.
 */
public record Payload(Object content, Object metadata, List<byte[]> buffers) {
  private static final Object NO_METADATA = new Contents.Verbatim("{}");

  /** A payload as it is, or a content with no metadata and no buffers. */
  public static Payload of(Object content) {
    return content instanceof Payload whole ? whole : new Payload(content, NO_METADATA, List.of());
  }

  /** The frames that follow the parent header. */
  byte[][] encode() {
    byte[][] frames = new byte[2 + buffers.size()][];
    frames[0] = Contents.encode(metadata);
    frames[1] = Contents.encode(content);
    for (int i = 0; i < buffers.size(); i++) {
      frames[2 + i] = buffers.get(i);
    }
    return frames;
  }
}
