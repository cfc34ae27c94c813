package nook.kernel;

import java.util.Objects;
import nook.kernel.wire.Contents.Verbatim;
import nook.kernel.wire.Server;

/** What the kernel says of itself. It is a client's first question, so it loads next to nothing. */
final class KernelInfo {
  private static final String REPLY =
      """
      {
        "status": "ok",
        "protocol_version": "PROTOCOL",
        "implementation": "nook",
        "implementation_version": "VERSION",
        "language_info": {
          "name": "nook",
          "version": "VERSION",
          "mimetype": "text/x-nook",
          "file_extension": ".nook",
          "codemirror_mode": "javascript",
          "pygments_lexer": "LEXER"
        },
        "banner": "Nook VERSION: a scope is an object. Try help(sort).",
        "debugger": true,
        "help_links": [],
        "supported_features": ["debugger"]
      }
      """;

  private KernelInfo() {}

  static Verbatim reply() {
    String version =
        Objects.requireNonNullElse(KernelInfo.class.getPackage().getImplementationVersion(), "0");
    // Only the wheel has a lexer for Pygments. Without it, JavaScript's is close.
    String lexer = System.getenv("NOOK_JAR_ONLY") == null ? "nook" : "javascript";
    return new Verbatim(
        REPLY
            .replace("PROTOCOL", Server.PROTOCOL)
            .replace("VERSION", version)
            .replace("LEXER", lexer));
  }
}
