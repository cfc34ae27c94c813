package nook.library.java;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import nook.library.display.Pictures;
import nook.runtime.error.Interrupt;
import nook.runtime.error.NookError;
import nook.runtime.text.Repr;

/**
 * Looks at Java objects in order to show them. That runs the user's Java code, which may be slow,
 * throw or never end, so it is done on another thread and under a time limit.
 */
final class JavaPreview {
  private static final int LONGEST_TEXT = 300;
  private static final int MOST_ITEMS = 100;

  /** How long slow looks may take in all, until none has been slow for as long again. */
  private static final long BUDGET_MILLIS = 2_000;

  /** What each look gets once that is spent. */
  private static final long GLANCE_MILLIS = 50;

  private static final long PICTURE_MILLIS = 20_000;
  private static final long MOST_PIXELS = 50_000_000;

  /** A class is passed over after so many looks that ran out of time, or that are still running. */
  private static final int MOST_FAILURES = 3;

  private final ExecutorService lookers;
  private final Map<Class<?>, Integer> running = new ConcurrentHashMap<>();
  private final Map<Class<?>, Integer> late = new HashMap<>();
  private long spentMillis;
  private long lastSlow;

  JavaPreview(JarLoader loader) {
    lookers =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "nook-preview");
              thread.setDaemon(true);
              thread.setContextClassLoader(loader);
              return thread;
            });
  }

  /** One line of an object's own text, or what kept it from giving one. It may be empty. */
  String text(Object object) {
    try {
      return look(object, () -> line(object));
    } catch (TimeoutException e) {
      return "(its toString is too slow)";
    } catch (ExecutionException e) {
      Throwable thrown = Objects.requireNonNullElse(e.getCause(), e);
      return "(its toString threw " + thrown.getClass().getSimpleName() + ")";
    }
  }

  /** The result of a look at an object, or the fallback if it fails or takes too long. */
  <T> T orElse(Object object, Callable<T> work, T fallback) {
    try {
      return look(object, work);
    } catch (TimeoutException | ExecutionException e) {
      return fallback;
    }
  }

  private <T> T look(Object object, Callable<T> work) throws TimeoutException, ExecutionException {
    Class<?> type = object.getClass();
    long start = millis();
    if (start - lastSlow > BUDGET_MILLIS) {
      spentMillis = 0;
      late.clear();
    }
    if (Math.max(late.getOrDefault(type, 0), running.getOrDefault(type, 0)) >= MOST_FAILURES) {
      throw new TimeoutException();
    }
    try {
      return await(type, work, Math.max(GLANCE_MILLIS, BUDGET_MILLIS - spentMillis));
    } catch (TimeoutException e) {
      late.merge(type, 1, Integer::sum);
      throw e;
    } finally {
      long end = millis();
      if (end - start >= GLANCE_MILLIS) {
        spentMillis += end - start;
        lastSlow = end;
      }
    }
  }

  private static long millis() {
    return System.nanoTime() / 1_000_000;
  }

  private <T> T await(Class<?> type, Callable<T> work, long millis)
      throws TimeoutException, ExecutionException {
    Future<T> result =
        lookers.submit(
            () -> {
              running.merge(type, 1, Integer::sum);
              try {
                return work.call();
              } finally {
                running.merge(type, -1, Integer::sum);
              }
            });
    try {
      return result.get(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Interrupt();
    } finally {
      result.cancel(true);
    }
  }

  private static String line(Object object) {
    String whole = isImage(object) ? Images.size(object) : ownText(object);
    String start = Repr.start(whole, LONGEST_TEXT);
    String line =
        start.replaceAll("(?U)\\s*[\\p{Cntrl}\\u2028\\u2029][\\s\\p{Cntrl}]*", " ").strip();
    return start.length() < whole.length() ? line + Repr.ELLIPSIS : line;
  }

  private static String ownText(Object object) {
    boolean isLong = JavaContents.isCounted(object) && JavaContents.size(object) > MOST_ITEMS;
    if (isLong || object.getClass().isArray()) {
      StringJoiner items =
          object instanceof Map
              ? new StringJoiner(", ", "{", "}")
              : new StringJoiner(", ", "[", "]");
      for (Object item : JavaContents.first(object, MOST_ITEMS)) {
        boolean isArray = item != null && item.getClass().isArray();
        if (items.length() <= LONGEST_TEXT) {
          items.add(item != null && isArray ? ownText(item) : String.valueOf(item));
        }
      }
      return (isLong ? items.add(Repr.ELLIPSIS) : items).toString();
    }
    String text = Objects.requireNonNullElse(object.toString(), "");
    // Many texts only start with the class again, and Object's adds a number that always differs.
    return text.replaceFirst(
        "^" + Pattern.quote(object.getClass().getName()) + "(@[0-9a-f]+|: |$|(?=\\[))", "");
  }

  /** The forms by MIME type of an object that is a picture; none for any other. */
  Map<String, String> picture(Object object) {
    if (!isImage(object)) {
      return Map.of();
    }
    try {
      byte[] png = await(object.getClass(), () -> Images.png(object), PICTURE_MILLIS);
      Pictures.refuseIfTooLarge(png.length, "this picture");
      return Map.of("image/png", Base64.getEncoder().encodeToString(png));
    } catch (TimeoutException | ExecutionException | NookError e) {
      String size = orElse(object, () -> Images.size(object), "");
      return Map.of("text/plain", "<a picture of " + size + ", too large or unusual to show>");
    }
  }

  /** By name, since a runtime may lack the module that has the class. */
  private static boolean isImage(Object object) {
    Class<?> type = object.getClass();
    while (type != null && !type.getName().equals("java.awt.image.BufferedImage")) {
      type = type.getSuperclass();
    }
    return type != null;
  }

  private static final class Images {
    static String size(Object object) {
      BufferedImage image = (BufferedImage) object;
      return image.getWidth() + " × " + image.getHeight();
    }

    static byte[] png(Object object) throws IOException {
      BufferedImage image = (BufferedImage) object;
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
        if ((long) image.getWidth() * image.getHeight() > MOST_PIXELS
            || !ImageIO.write(image, "png", out)) {
          throw new IOException();
        }
      }
      return bytes.toByteArray();
    }
  }
}
