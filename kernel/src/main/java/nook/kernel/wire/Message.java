package nook.kernel.wire;

import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;

/** A message from a client, whose signature has been checked. */
public final class Message {
  final List<byte[]> identities;

  /** As it came, since a reply gives it back as its parent. */
  final byte[] header;

  final Fields parent;
  private final Fields headerFields;
  private final String type;
  private final Fields metadata;
  private final Fields content;
  private final List<byte[]> buffers;

  /** Reads the four parts that a signature covers. */
  Message(List<byte[]> identities, byte[][] parts, List<byte[]> buffers) {
    this.buffers = buffers;
    this.identities = identities;
    header = parts[0];
    headerFields = Fields.parse(header, "its header");
    type = headerFields.text("msg_type");
    parent = Fields.parse(parts[1], "its parent header");
    metadata = Fields.parse(parts[2], "its metadata");
    content = Fields.parse(parts[3], "its content");
  }

  /** The {@code session} of the client that sent it, or an empty string. */
  public String client() {
    String session = headerFields.textIfAny("session");
    return session == null ? "" : session;
  }

  public String type() {
    return type;
  }

  /** Whether one client sent this and then the other. Two clients' clocks cannot be compared. */
  public boolean precedes(Message other) {
    String session = headerFields.textIfAny("session");
    if (session == null || !session.equals(other.headerFields.textIfAny("session"))) {
      return false;
    }
    try {
      return OffsetDateTime.parse(headerFields.text("date"))
          .isBefore(OffsetDateTime.parse(other.headerFields.text("date")));
    } catch (DateTimeParseException | BadMessage e) {
      return false;
    }
  }

  public Fields metadata() {
    return metadata;
  }

  public Fields content() {
    return content;
  }

  /** The binary frames after the content, which the protocol leaves unsigned. */
  public List<byte[]> buffers() {
    return buffers;
  }
}
