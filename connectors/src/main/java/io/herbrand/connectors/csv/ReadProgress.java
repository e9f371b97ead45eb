package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.ProgressListener;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * A file's place in a load, from which the run's listener learns how far the load is.
 *
 * @param name that of the file itself, or of its folder
 * @param bytesBefore those of the folder's earlier parts
 * @param totalBytes those of all parts
 */
record ReadProgress(ProgressListener listener, String name, long bytesBefore, long totalBytes) {
  InputStream watch(InputStream stream) {
    return new FilterInputStream(stream) {
      private long bytesRead;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        bytesRead += Math.max(count, 0);
        listener.advanced(name, bytesBefore + bytesRead, totalBytes);
        return count;
      }
    };
  }
}
