package nook.kernel.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopeTest {
  @ParameterizedTest
  @CsvSource({
    "2030-01-02T03:04:00Z, 2030-01-02T03:04:00.000000Z",
    "2030-01-02T03:04:05.1Z, 2030-01-02T03:04:05.100000Z",
    "2030-12-31T23:59:59.999999999Z, 2030-12-31T23:59:59.999999Z"
  })
  void datesHaveSixDigitsOfFraction(Instant instant, String expected) {
    assertThat(Envelope.date(instant)).isEqualTo(expected);
  }

  @Test
  void replaysAreKnownAsFarBackAsStatedAndThenForgotten() throws CannotStart {
    Envelope envelope =
        new Envelope(
            new KernelConnectionProperties("127.0.0.1", 1, 2, 3, 4, 5, "tcp", "hmac-sha256", "k"));
    // The worst case: the last message before the tables change places.
    openNew(envelope, ReplayGuard.REMEMBERED - 1);
    List<byte[]> watched = message(envelope);
    envelope.deserialize(watched);

    openNew(envelope, ReplayGuard.REMEMBERED);
    assertThatThrownBy(() -> envelope.deserialize(watched)).hasMessageContaining("replay");

    openNew(envelope, 1);
    assertThat(envelope.deserialize(watched).type()).isEqualTo("comm_msg");
  }

  @Test
  void metadataAndBuffersSurviveTheRoundTrip() throws CannotStart {
    Envelope envelope =
        new Envelope(
            new KernelConnectionProperties("127.0.0.1", 1, 2, 3, 4, 5, "tcp", "hmac-sha256", "k"));
    List<byte[]> buffers = List.of(new byte[] {0, -1}, new byte[0]);
    Payload payload = new Payload(Map.of("a", "b"), Map.of("version", "2.1.0"), buffers);
    Message read =
        envelope.deserialize(
            List.of(envelope.serialize(List.of(), "id", "comm_msg", null, payload.encode())));
    assertThat(read.content().text("a")).isEqualTo("b");
    assertThat(read.metadata().text("version")).isEqualTo("2.1.0");
    assertThat(read.buffers()).containsExactlyElementsOf(buffers);
  }

  private static void openNew(Envelope envelope, int count) {
    for (int i = 0; i < count; i++) {
      envelope.deserialize(message(envelope));
    }
  }

  private static List<byte[]> message(Envelope envelope) {
    return List.of(
        envelope.serialize(
            List.of(), envelope.nextId(), "comm_msg", null, Payload.of(Map.of()).encode()));
  }
}
