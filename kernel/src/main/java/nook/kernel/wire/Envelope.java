package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Turns frames into messages and back. Any thread may use it. */
final class Envelope {
  /** The most bytes in a message from a client. */
  static final int LARGEST = 64 << 20;

  static final String TOO_LARGE = "it is over the size limit of " + (LARGEST >> 20) + " MB";

  private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(US_ASCII);
  private static final byte[] NOTHING = {'{', '}'};
  private static final int SIGNED_PARTS = 4;

  private final @Nullable Signer signer;
  private final ReplayGuard seen = new ReplayGuard();
  private final String session = UUID.randomUUID().toString();
  private final AtomicLong sent = new AtomicLong();

  Envelope(KernelConnectionProperties connection) throws CannotStart {
    String key = connection.getKey();
    signer = key.isEmpty() ? null : new Signer(connection.getSignatureScheme(), key);
  }

  private String sign(byte[][] parts) {
    return signer == null ? "" : signer.sign(parts);
  }

  /** Checks a message. Nothing in it is read before its signature has passed. */
  Message deserialize(List<byte[]> frames) {
    long size = 0;
    int delimiter = -1;
    for (int i = 0; i < frames.size(); i++) {
      size += frames.get(i).length;
      delimiter = delimiter < 0 && Arrays.equals(frames.get(i), DELIMITER) ? i : delimiter;
    }
    if (size > LARGEST) {
      throw new BadMessage(TOO_LARGE);
    }
    int first = delimiter + 2;
    if (delimiter < 0 || frames.size() < first + SIGNED_PARTS) {
      throw new BadMessage("it is cut short");
    }
    byte[][] parts = frames.subList(first, first + SIGNED_PARTS).toArray(new byte[0][]);
    verify(frames.get(delimiter + 1), sign(parts));
    return new Message(
        List.copyOf(frames.subList(0, delimiter)),
        parts,
        List.copyOf(frames.subList(first + SIGNED_PARTS, frames.size())));
  }

  private void verify(byte[] given, String expected) {
    if (expected.isEmpty()) {
      return; // An empty key turns signing off.
    }
    if (!MessageDigest.isEqual(expected.getBytes(US_ASCII), given)) {
      throw new BadMessage(given.length == 0 ? "it is unsigned" : "its signature is wrong");
    }
    if (!seen.add(expected)) {
      throw new BadMessage("it is a replay of an earlier one");
    }
  }

  String nextId() {
    return session + "_" + sent.incrementAndGet();
  }

  /**
   * The frames of a message.
   *
   * @param prefix the identities to route it by, or its topic
   * @param type one of the protocol's, which needs no escaping
   * @param body from {@link Payload#encode}
   */
  byte[][] serialize(
      List<byte[]> prefix, String id, String type, @Nullable Message parent, byte[][] body) {
    String text =
        "{\"msg_id\":\""
            + id
            + "\",\"msg_type\":\""
            + type
            + "\",\"username\":\"kernel\",\"session\":\""
            + session
            + "\",\"date\":\""
            + date(Instant.now())
            + "\",\"version\":\""
            + Server.PROTOCOL
            + "\"}";
    byte[][] parts = {
      text.getBytes(UTF_8), parent == null ? NOTHING : parent.header, body[0], body[1]
    };
    int at = prefix.size();
    byte[][] frames = prefix.toArray(new byte[at + SIGNED_PARTS + body.length][]);
    frames[at] = DELIMITER;
    frames[at + 1] = sign(parts).getBytes(US_ASCII);
    System.arraycopy(parts, 0, frames, at + 2, SIGNED_PARTS);
    System.arraycopy(body, 2, frames, at + 2 + SIGNED_PARTS, body.length - 2);
    return frames;
  }

  /**
   * ISO 8601 with exactly six digits of fraction: jupyter_client reads no more, and Java's own text
   * has from none to nine. A DateTimeFormatter would slow start-up.
   */
  static String date(Instant instant) {
    // With a last digit of 1, all nine are written.
    int nanos = instant.getNano() / 1000 * 1000 + 1;
    String text =
        LocalDateTime.ofEpochSecond(instant.getEpochSecond(), nanos, ZoneOffset.UTC).toString();
    return text.substring(0, text.length() - 3) + "Z";
  }
}
