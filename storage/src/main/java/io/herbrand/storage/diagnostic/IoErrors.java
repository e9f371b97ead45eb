package io.herbrand.storage.diagnostic;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/**
 * Puts a failure to read or write a file into the user's words. Java's own message for the
 * commonest failures is only the name of the file.
 */
public final class IoErrors {
  private IoErrors() {}

  /** The error "cannot VERB FILE: REASON". */
  public static HerbrandException cannot(String verb, Object file, String reason) {
    return new HerbrandException(ErrorCode.IO, "cannot " + verb + " " + file + ": " + reason);
  }

  public static HerbrandException cannot(String verb, Object file, Exception cause) {
    return cannot(verb, file, reason(cause));
  }

  public static String reason(Exception cause) {
    return reason(cause, "no such file or directory");
  }

  /** For a caller that knows better what is missing, such as the folder of a new file. */
  public static String reason(Exception cause, String ifMissing) {
    if (cause instanceof NoSuchFileException) {
      return ifMissing;
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      return "a file of that name exists";
    } else if (cause instanceof FileSystemException fault && fault.getReason() != null) {
      return fault.getReason();
    }
    return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
  }

  /** For a name from a command line, which a reason must not repeat if it may hold a password. */
  public static String reasonForArgument(String name, Exception cause, String ifMissing) {
    boolean isShown = Passwords.hideIfStatement(name).equals(name);
    return isShown || cause instanceof NoSuchFileException || cause instanceof AccessDeniedException
        ? reason(cause, ifMissing)
        : "it is no file";
  }
}
