package io.herbrand.cli.progress;

import io.herbrand.storage.limit.ProgressListener;
import java.io.File;
import java.io.PrintStream;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Shows on one line of a terminal how far a long load or statement is, and wipes the line when it
 * ends.
 */
public final class ProgressLine implements ProgressListener {
  private static final long QUIET_NANOS = 1_000_000_000;
  static final long REDRAW_NANOS = 200_000_000;

  /** A line that wraps cannot be drawn over. */
  private static final int MAX_NAME_LENGTH = 24;

  private static final String WIPE = "\r\033[K";

  private final PrintStream terminal;
  private final LongSupplier clock;
  private boolean loading;
  private boolean shown;
  private long due;

  public ProgressLine(PrintStream terminal, LongSupplier nanoClock) {
    this.terminal = terminal;
    this.clock = nanoClock;
  }

  /** The line on standard error, if the launcher has found that to be a terminal. */
  public static Optional<ProgressLine> onTerminal(PrintStream err) {
    return Boolean.getBoolean("herbrand.progress")
        ? Optional.of(new ProgressLine(err, System::nanoTime))
        : Optional.empty();
  }

  @Override
  public synchronized void advanced(String file, long bytesRead, long size) {
    long now = clock.getAsLong();
    if (!loading) {
      loading = true;
      due = now + QUIET_NANOS;
    } else if (now - due >= 0 && size > 0) {
      due = now + REDRAW_NANOS;
      long percent = Math.min(100, 100 * bytesRead / size);
      long megabytes = Math.max(1, size / 1_000_000);
      draw("reading " + name(file) + ": " + percent + "% of " + megabytes + " MB");
    }
  }

  @Override
  public synchronized void ended() {
    if (shown) {
      terminal.print(WIPE);
      terminal.flush();
    }
    loading = false;
    shown = false;
  }

  /** Shows a statement that has run for long, unless it is loading a file, which tells more. */
  synchronized void running(long nanos, long heldBytes) {
    boolean isLoadAdvancing = loading && clock.getAsLong() - due < QUIET_NANOS;
    if (nanos >= QUIET_NANOS && !isLoadAdvancing) {
      long megabytes = heldBytes / 1_000_000;
      String memory = megabytes > 0 ? ", " + megabytes + " MB" : "";
      draw("running: " + nanos / 1_000_000_000 + " s" + memory);
    }
  }

  private void draw(String text) {
    shown = true;
    terminal.print(WIPE + text);
    terminal.flush();
  }

  private static String name(String file) {
    String name = new File(file).getName().replaceAll("\\p{Cc}", "?");
    return name.length() <= MAX_NAME_LENGTH ? name : name.substring(0, MAX_NAME_LENGTH) + "...";
  }
}
