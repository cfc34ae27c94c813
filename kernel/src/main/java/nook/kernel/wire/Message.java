package nook.kernel.wire;

import java.util.List;

/** A message from a client, whose signature has been checked. */
public final class Message {
  final List<byte[]> identities;

  /** As it came, since a reply gives it back as its parent. */
  final byte[] header;

  final Fields parent;
  private final String type;
  private final Fields metadata;
  private final Fields content;

  /** Reads the four parts that a signature covers. */
  Message(List<byte[]> identities, byte[][] parts) {
    this.identities = identities;
    header = parts[0];
    type = Fields.parse(header, "its header").text("msg_type");
    parent = Fields.parse(parts[1], "its parent header");
    metadata = Fields.parse(parts[2], "its metadata");
    content = Fields.parse(parts[3], "its content");
  }

  public String type() {
    return type;
  }

  public Fields metadata() {
    return metadata;
  }

  public Fields content() {
    return content;
  }
}
