package io.herbrand.cli.sql;

import io.herbrand.cli.progress.StatementProgress;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.PrintStream;

/**
 * Lines for standard output, written in large pieces. It fails once nobody reads them, or the
 * statement is cancelled.
 */
final class BufferedLines {
  /** A slow terminal must get through one piece before Ctrl-C takes effect. */
  private static final int PIECE_CHARS = 1 << 14;

  private final PrintStream out;
  private final RunContext context;
  private final StatementProgress progress;
  private final StringBuilder pending = new StringBuilder();

  BufferedLines(PrintStream out, RunContext context, StatementProgress progress) {
    this.out = out;
    this.context = context;
    this.progress = progress;
  }

  void line(CharSequence text) {
    pending.append(text).append('\n');
    if (pending.length() >= PIECE_CHARS) {
      flush();
    }
  }

  void flush() {
    context.check();
    progress.stop();
    out.append(pending);
    pending.setLength(0);
    if (out.checkError()) {
      throw new HerbrandException(ErrorCode.IO, "cannot write to standard output");
    }
  }
}
