package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * HMAC, as RFC 2104 builds it from a digest.
 *
 * <p>jupyter-jvm-basekernel has one, and a test holds this one to it. But the library's loads every
 * security provider, Gson's reflection and a logging system before it signs, all of which a client
 * would wait for at each start.
 */
final class Signer {
  private final MessageDigest digest;
  private final byte[] innerKey;
  private final byte[] outerKey;

  Signer(String scheme, String key) throws CannotStart {
    int block;
    try {
      block =
          switch (scheme) {
            case "hmac-md5", "hmac-sha1", "hmac-sha224", "hmac-sha256" -> 64;
            case "hmac-sha384", "hmac-sha512" -> 128;
            default -> throw new NoSuchAlgorithmException();
          };
      digest = MessageDigest.getInstance(scheme.replace("hmac-", "").replace("sha", "SHA-"));
    } catch (NoSuchAlgorithmException e) {
      throw new CannotStart(
          "the connection file's signature_scheme `"
              + scheme
              + "` is not supported; use `hmac-sha256`");
    }
    byte[] bytes = key.getBytes(UTF_8);
    byte[] padded = Arrays.copyOf(bytes.length > block ? digest.digest(bytes) : bytes, block);
    innerKey = masked(padded, 0x36);
    outerKey = masked(padded, 0x5c);
  }

  private static byte[] masked(byte[] key, int mask) {
    byte[] masked = new byte[key.length];
    for (int i = 0; i < key.length; i++) {
      masked[i] = (byte) (key[i] ^ mask);
    }
    return masked;
  }

  /** The signature of the parts, one after another, in hexadecimal. */
  synchronized String sign(byte[][] parts) {
    digest.reset(); // A full heap may have cut the last use short.
    digest.update(innerKey);
    for (byte[] part : parts) {
      digest.update(part);
    }
    byte[] inner = digest.digest();
    digest.update(outerKey);
    return HexFormat.of().formatHex(digest.digest(inner));
  }
}
