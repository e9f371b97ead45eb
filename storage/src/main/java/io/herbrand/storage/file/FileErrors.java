package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;

/** The errors of a database's files, in the user's words. */
final class FileErrors {
  private static final Pattern NO_SPACE = Pattern.compile("(?i)no space|not enough space|quota");
  private static final long NEARLY_FULL_BYTES = 1 << 16;

  private FileErrors() {}

  static HerbrandException damaged(Path file, String how) {
    return new HerbrandException(ErrorCode.DAMAGED, "the file " + file + " is damaged: " + how)
        .withHint("restore the database from a backup");
  }

  static HerbrandException missing(Path file) {
    return new HerbrandException(ErrorCode.DAMAGED, "the file " + file + " is missing")
        .withHint("put it back, or restore the database from a backup");
  }

  static HerbrandException unreadable(Path file, IOException cause) {
    return Files.notExists(file)
        ? missing(file)
        : new HerbrandException(ErrorCode.IO, "cannot read " + file + ": " + reason(cause));
  }

  static HerbrandException unwritable(Path file, IOException cause) {
    String start = "cannot write " + file + ": ";
    if (NO_SPACE.matcher(reason(cause)).find() || isOnFullDisk(file)) {
      return new HerbrandException(ErrorCode.DISK_FULL, start + "the disk is full")
          .withHint("free some space and try again");
    }
    return new HerbrandException(ErrorCode.IO, start + reason(cause));
  }

  static HerbrandException outcomeUnknown(Path file, IOException cause) {
    return new HerbrandException(
            ErrorCode.OUTCOME_UNKNOWN,
            "a write to "
                + file
                + " failed and could not be undone, so its outcome is unknown: "
                + reason(cause))
        .withHint("close all connections, open the database again and see what it holds");
  }

  /** The system's message may be in any language, and a failed sync has none. */
  private static boolean isOnFullDisk(Path file) {
    File directory = file.toAbsolutePath().resolveSibling(".").toFile();
    return directory.getTotalSpace() > 0 && directory.getUsableSpace() < NEARLY_FULL_BYTES;
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    } else if (cause instanceof FileAlreadyExistsException) {
      return "a file of that name exists";
    } else if (cause instanceof FileSystemException fault && fault.getReason() != null) {
      return fault.getReason();
    }
    return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
  }
}
