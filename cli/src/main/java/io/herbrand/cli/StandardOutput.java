package io.herbrand.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * The process's standard output, in UTF-8. It is buffered, yet what was written shows within
 * moments. The process ends quietly once nobody reads it, and a signal does not cut off what is
 * written while holding the lock of {@link #stream}.
 */
final class StandardOutput {
  /** What a shell reports for a process that SIGPIPE has ended. */
  private static final int CLOSED_PIPE = 141;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final long FLUSH_INTERVAL_MILLIS = 50;
  private static final long GRACE_MILLIS = 1000;

  private final PrintStream stream =
      new PrintStream(
          new BufferedOutputStream(new Sink(), BUFFER_BYTES), false, StandardCharsets.UTF_8);
  private volatile boolean ended;

  private StandardOutput() {}

  static StandardOutput open() {
    StandardOutput output = new StandardOutput();
    startDaemon(output::flushRegularly);
    Runtime.getRuntime().addShutdownHook(new Thread(output::endUnlessBlocked));
    return output;
  }

  PrintStream stream() {
    return stream;
  }

  /** Writes what is buffered, and drops all that follows. */
  void end() {
    synchronized (stream) {
      stream.flush();
      ended = true;
    }
  }

  private void flushRegularly() {
    try {
      while (!ended) {
        Thread.sleep(FLUSH_INTERVAL_MILLIS);
        synchronized (stream) {
          stream.flush();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A reader that has stopped reading, such as a pager, must not keep the process alive. */
  private void endUnlessBlocked() {
    try {
      if (!ended) {
        startDaemon(this::end).join(GRACE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread startDaemon(Runnable task) {
    Thread thread = new Thread(task, "herbrand-output");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private final class Sink extends OutputStream {
    private final FileOutputStream file = new FileOutputStream(FileDescriptor.out);

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        if (!ended) {
          file.write(bytes, from, length);
        }
      } catch (IOException e) {
        if (isPipe()) {
          ended = true;
          System.exit(CLOSED_PIPE);
        }
        throw e;
      }
    }

    /** The error's text depends on the locale, but only a file has a position. */
    private boolean isPipe() {
      try {
        return file.getChannel().position() < 0;
      } catch (IOException e) {
        return true;
      }
    }
  }
}
