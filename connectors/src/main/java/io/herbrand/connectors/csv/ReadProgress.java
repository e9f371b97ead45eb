package io.herbrand.connectors.csv;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Tells how far files have been read. There is one listener for the process, as there is one
 * terminal, and there is none unless the command line sets it.
 */
public final class ReadProgress {
  /** It is called from the threads of the load. */
  public interface Listener {
    /** The count starts again for each pass over a file or a folder. */
    void advanced(String file, long bytesRead, long size);

    /** The load has succeeded or failed. */
    void ended();
  }

  /**
   * A file's place in what is being loaded.
   *
   * @param name that of the file itself, or of its folder
   * @param bytesBefore those of the folder's earlier parts
   * @param totalBytes those of all parts
   */
  record Share(String name, long bytesBefore, long totalBytes) implements Serializable {}

  private static volatile @Nullable Listener listener;

  private ReadProgress() {}

  public static void reportTo(@Nullable Listener receiver) {
    listener = receiver;
  }

  static InputStream watch(InputStream stream, Share share) {
    Listener receiver = listener;
    if (receiver == null) {
      return stream;
    }
    return new FilterInputStream(stream) {
      private long bytesRead;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        bytesRead += Math.max(count, 0);
        receiver.advanced(share.name(), share.bytesBefore() + bytesRead, share.totalBytes());
        return count;
      }
    };
  }

  static void end() {
    Listener receiver = listener;
    if (receiver != null) {
      receiver.ended();
    }
  }
}
