package io.herbrand.cli.rules;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Prints results that are one line each. A signal ends the output between two of them. */
final class LinePrinter {
  /** Asking for an error flushes the stream, which is too slow to do for each line. */
  private static final int BYTES_BETWEEN_CHECKS = 1 << 16;

  private final PrintStream out;
  private long uncheckedBytes;
  private boolean failed;

  LinePrinter(PrintStream out) {
    this.out = out;
  }

  void print(String line) {
    byte[] bytes = (line + "\n").getBytes(StandardCharsets.UTF_8);
    synchronized (out) {
      write(bytes, bytes.length);
    }
  }

  /** Writes a part of a line. The caller holds the lock of the stream until the line ends. */
  void write(byte[] bytes, int length) {
    out.write(bytes, 0, length);
    uncheckedBytes += length;
    if (uncheckedBytes >= BYTES_BETWEEN_CHECKS) {
      uncheckedBytes = 0;
      failed = out.checkError();
    }
  }

  /** Whether the stream takes no more, so that looking for further results is in vain. */
  boolean hasFailed() {
    return failed;
  }
}
