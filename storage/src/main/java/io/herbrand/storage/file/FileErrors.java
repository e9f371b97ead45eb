package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Puts the errors of a database's files into the user's words, and ignores those that do no harm.
 */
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
    return Files.notExists(file) ? missing(file) : IoErrors.cannot("read", file, cause);
  }

  static HerbrandException unwritable(Path file, IOException cause) {
    if (NO_SPACE.matcher(IoErrors.reason(cause)).find() || isOnFullDisk(file)) {
      return new HerbrandException(
              ErrorCode.DISK_FULL, "cannot write " + file + ": the disk is full")
          .withHint("free some space and try again");
    }
    return IoErrors.cannot("write", file, cause);
  }

  static HerbrandException outcomeUnknown(Path file, IOException cause) {
    return new HerbrandException(
            ErrorCode.OUTCOME_UNKNOWN,
            "a write to "
                + file
                + " failed and could not be undone, so its outcome is unknown: "
                + IoErrors.reason(cause))
        .withHint("close all connections, open the database again and see what it holds");
  }

  /** Closes a file whose contents are either synced or of no account. */
  static void closeQuietly(Closeable file) {
    try {
      file.close();
    } catch (IOException e) {
      // The descriptor is released all the same, and no data depends on it.
    }
  }

  /** The system's message may be in any language, and a failed sync has none. */
  private static boolean isOnFullDisk(Path file) {
    File directory = file.toAbsolutePath().resolveSibling(".").toFile();
    return directory.getTotalSpace() > 0 && directory.getUsableSpace() < NEARLY_FULL_BYTES;
  }
}
