package io.herbrand.storage.file;

import java.io.Closeable;
import java.io.IOException;

/** Closes files whose contents are either synced or of no account. */
final class QuietClose {
  private QuietClose() {}

  static void quietly(Closeable file) {
    try {
      file.close();
    } catch (IOException e) {
      // The descriptor is released all the same, and no data depends on it.
    }
  }
}
