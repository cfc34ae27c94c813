package nook.kernel.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import io.github.spencerpark.jupyter.kernel.history.HistoryEntry;
import io.github.spencerpark.jupyter.messages.adapters.HistoryEntryAdapter;
import java.io.IOException;

/**
 * Writes the content of a message: one of jupyter-jvm-basekernel's classes, a JSON tree where the
 * library has no complete class, a map (whose null values are left out), or JSON text.
 *
 * <p>Gson's writer is slow to load, and its reflection more so. Hence all that a client waits for
 * at the start is text.
 */
public final class Contents {
  private Contents() {}

  /** JSON text, which is sent as it is. Within a content, a tree would lose its nulls. */
  public record Verbatim(String json) {}

  private static final class VerbatimAdapter extends TypeAdapter<Verbatim> {
    @Override
    public void write(JsonWriter out, Verbatim value) throws IOException {
      out.jsonValue(value.json());
    }

    @Override
    public Verbatim read(JsonReader in) {
      throw new UnsupportedOperationException("contents are only written");
    }
  }

  /** Loaded by the first content of the library's. */
  private static final class Reflection {
    static final Gson GSON =
        new GsonBuilder()
            .disableHtmlEscaping()
            .registerTypeAdapter(HistoryEntry.class, HistoryEntryAdapter.INSTANCE)
            .registerTypeAdapter(Verbatim.class, new VerbatimAdapter())
            .create();
  }

  static Verbatim status(String state) {
    return new Verbatim("{\"execution_state\":\"" + state + "\"}");
  }

  static Object welcome(String subscription) {
    return subscription.isEmpty()
        ? new Verbatim("{\"subscription\":\"\"}")
        : of("subscription", subscription);
  }

  /** An object with one field. */
  public static JsonObject of(String name, String value) {
    JsonObject content = new JsonObject();
    content.addProperty(name, value);
    return content;
  }

  /** The fields of a content as a tree, to which more can be added. */
  public static JsonObject tree(Object content) {
    return GsonTrees.parse(text(content)).getAsJsonObject();
  }

  /** The fields of a content, with the {@code status} that some of the library's classes lack. */
  public static JsonObject ok(Object content) {
    JsonObject tree = tree(content);
    tree.addProperty("status", "ok");
    return tree;
  }

  /** A content as JSON. */
  public static String text(Object content) {
    if (content instanceof Verbatim verbatim) {
      return verbatim.json();
    }
    return content instanceof JsonElement ? content.toString() : Reflection.GSON.toJson(content);
  }

  public static byte[] encode(Object content) {
    return text(content).getBytes(UTF_8);
  }
}
