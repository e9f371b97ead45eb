package io.herbrand.cli.sql;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.PrintStream;

/** Lines for standard output, written in large pieces. It fails once nobody reads them. */
final class Output {
  private static final int PIECE_CHARS = 1 << 16;

  private final PrintStream out;
  private final StringBuilder pending = new StringBuilder();

  Output(PrintStream out) {
    this.out = out;
  }

  void line(CharSequence text) {
    pending.append(text).append('\n');
    if (pending.length() >= PIECE_CHARS) {
      flush();
    }
  }

  void flush() {
    out.append(pending);
    pending.setLength(0);
    if (out.checkError()) {
      throw new HerbrandException(ErrorCode.IO, "cannot write to standard output");
    }
  }
}
