package nook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import nook.console.ExitStatus;
import nook.console.Script;
import nook.console.StandardStreams;
import nook.session.Session;

/**
 * Does a little of everything, so that the launcher can list the classes to archive.
 *
 * <p>The launcher runs it in an empty folder, and discards what it prints.
 */
final class Rehearsal {
  private static final String CELL_BREAK = "\n// Cell\n";

  private Rehearsal() {}

  public static void main(String[] arguments) {
    Thread thread = Session.newThread("nook", Rehearsal::rehearse);
    thread.setUncaughtExceptionHandler(
        (unused, error) -> {
          error.printStackTrace();
          System.exit(ExitStatus.FAILED);
        });
    thread.start();
  }

  private static void rehearse() {
    try (InputStream in = Rehearsal.class.getResourceAsStream("rehearsal.nook")) {
      String code = new String(in.readAllBytes(), UTF_8);
      Files.writeString(Path.of("rehearsal.nook"), code);
      StandardStreams output = StandardStreams.standard();
      int status = Script.ofFile("rehearsal.nook", List.of(), output);
      Script.ofCode("print(mispelt)", List.of(), output);
      Commands.execute(List.of("--help"), output);
      RehearsalClient.visitKernel(List.of(code.split(CELL_BREAK)));
      loadTheRest();
      System.exit(output.finish(status));
    } catch (IOException | InterruptedException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Any program may need any of Nook's own classes or ASM's, and an archived one needs no check.
   */
  private static void loadTheRest() throws IOException, ClassNotFoundException {
    try (ZipFile jar = new ZipFile(KernelSpec.runningJar().toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName().replace('/', '.');
        if (name.endsWith(".class") && (name.startsWith("nook.") || name.contains(".asm."))) {
          String className = name.substring(0, name.length() - ".class".length());
          Class.forName(className, false, Rehearsal.class.getClassLoader());
        }
      }
    }
  }
}
