package nook.kernel.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.spencerpark.jupyter.messages.HMACGenerator;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignerTest {
  @ParameterizedTest
  @ValueSource(strings = {"md5", "sha1", "sha224", "sha256", "sha384", "sha512"})
  void agreesWithTheLibraryOnKeysBothSidesOfABlock(String digest) throws Exception {
    Random random = new Random(1);
    StringBuilder key = new StringBuilder();
    while (key.length() < 300) {
      key.append((char) random.nextInt(128));
      Signer signer = new Signer("hmac-" + digest, key.toString());
      HMACGenerator library = new HMACGenerator("hmac-" + digest, key.toString());
      for (int message = 0; message < 3; message++) {
        byte[][] parts = {new byte[random.nextInt(200)], {}, new byte[random.nextInt(200)]};
        random.nextBytes(parts[0]);
        random.nextBytes(parts[2]);
        assertThat(signer.sign(parts)).isEqualTo(library.calculateSignature(parts));
      }
    }
  }
}
