package nook.kernel;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Objects;
import nook.kernel.wire.Contents;
import nook.kernel.wire.Server;

/** What the kernel says of itself. It is a client's first question, so it loads next to nothing. */
final class KernelInfo {
  private KernelInfo() {}

  static JsonObject reply() {
    String version =
        Objects.requireNonNullElse(KernelInfo.class.getPackage().getImplementationVersion(), "0");
    JsonObject language = Contents.of("name", "nook");
    language.addProperty("version", version);
    language.addProperty("mimetype", "text/x-nook");
    language.addProperty("file_extension", ".nook");
    language.addProperty("codemirror_mode", "javascript");
    language.addProperty("pygments_lexer", "javascript");

    JsonObject reply = Contents.of("status", "ok");
    reply.addProperty("protocol_version", Server.PROTOCOL);
    reply.addProperty("implementation", "nook");
    reply.addProperty("implementation_version", version);
    reply.add("language_info", language);
    reply.addProperty("banner", "Nook " + version + ": a scope is an object. Try help(sort).");
    reply.addProperty("debugger", false);
    reply.add("help_links", new JsonArray());
    reply.add("supported_features", new JsonArray());
    return reply;
  }
}
