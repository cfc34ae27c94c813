package nook.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Puts file errors in words, since the commonest ones carry only a path. */
public final class FileErrors {
  private FileErrors() {}

  public static String reason(IOException error) {
    String message = String.valueOf(error.getMessage());
    if (error instanceof AccessDeniedException) {
      return message + ": permission denied";
    }
    if (error instanceof NoSuchFileException) {
      return message + ": there is no such file or folder";
    }
    return error instanceof FileAlreadyExistsException ? message + " is not a folder" : message;
  }
}
