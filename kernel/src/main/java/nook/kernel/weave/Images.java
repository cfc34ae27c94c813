package nook.kernel.weave;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import nook.console.FileErrors;
import nook.json.JsonTree;
import nook.runtime.error.NookError;
import nook.session.load.CodeFile;
import org.jspecify.annotations.Nullable;

/** Finds the images that prose names, to put them inside the page. */
final class Images {
  private static final int MOST_BYTES = 50 << 20;
  private static final Map<String, String> TYPES =
      Map.of(
          "png", "image/png",
          "jpg", "image/jpeg",
          "jpeg", "image/jpeg",
          "gif", "image/gif",
          "webp", "image/webp",
          "avif", "image/avif",
          "svg", "image/svg+xml");

  /** An image, and its MIME type. */
  @SuppressWarnings("ArrayRecordComponent")
  record Picture(String type, byte[] bytes) {
    /** From its form in a notebook, where SVG is text and the others are Base64. */
    static Picture of(String type, String form) {
      return new Picture(
          type,
          form.contains("<")
              ? form.getBytes(StandardCharsets.UTF_8)
              : Base64.getMimeDecoder().decode(form));
    }

    String extension() {
      return type.replace("image/", "").replace("+xml", "");
    }

    String address() {
      return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(bytes);
    }
  }

  private final DocumentRun run;
  private final Consumer<String> warn;

  Images(DocumentRun run, Consumer<String> warn) {
    this.run = run;
    this.warn = warn;
  }

  /**
   * What the page is to have in place of an image's address.
   *
   * @param cell the notebook's cell, which may have the image as an attachment
   */
  String embed(String address, @Nullable Object cell, Supplier<String> place) {
    if (address.startsWith("data:")) {
      return address;
    } else if (address.matches("(?is)(https?:)?//.*")) {
      warn.accept(
          "Warning: " + place.get() + ": the page will need the network to show " + address + "\n");
      return address;
    }
    if (address.startsWith("attachment:")) {
      Picture picture = attached(cell, address.substring("attachment:".length()));
      if (picture == null) {
        throw refusal(place, address, "is not among the cell's attachments, or is damaged");
      }
      return picture.address();
    }
    try {
      Path file = run.folder.resolve(address);
      file =
          Files.exists(file)
              ? file
              : run.folder.resolve(decoded(address.replaceFirst("[?#].*", "")));
      run.files.add(file);
      String type = TYPES.get(CodeFile.extension(file.toString()));
      if (!Files.isRegularFile(file)) {
        throw refusal(place, address, "is missing")
            .hint("Nook looked for it at " + file.normalize() + ".");
      } else if (type == null) {
        throw refusal(place, address, "is not a PNG, JPEG, GIF, WebP, AVIF or SVG file");
      } else if (Files.size(file) > MOST_BYTES) {
        throw refusal(place, address, "is larger than the limit of 50 MB");
      }
      return new Picture(type, Files.readAllBytes(file)).address();
    } catch (IOException | InvalidPathException e) {
      String reason =
          e instanceof IOException failure ? FileErrors.reason(failure) : e.getMessage();
      throw refusal(place, address, "cannot be read: " + reason);
    }
  }

  private static NookError refusal(Supplier<String> place, String address, String reason) {
    return new NookError(NookError.IO, place.get() + ": the image `" + address + "` " + reason);
  }

  static @Nullable Picture attached(@Nullable Object cell, String name) {
    Object forms = JsonTree.member(cell, "attachments", name);
    forms = forms != null ? forms : JsonTree.member(cell, "attachments", decoded(name));
    for (var form : NotebookWriting.copy(forms).entrySet()) {
      if (TYPES.containsValue(form.getKey())) {
        try {
          return Picture.of(form.getKey(), NotebookWriting.joined(form.getValue()));
        } catch (IllegalArgumentException e) {
          return null;
        }
      }
    }
    return null;
  }

  private static String decoded(String address) {
    try {
      return URLDecoder.decode(address.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return address;
    }
  }
}
