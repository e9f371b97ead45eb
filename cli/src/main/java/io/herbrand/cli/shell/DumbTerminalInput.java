package io.herbrand.cli.shell;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.terminal.Terminal;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/**
 * Input on a dumb terminal, which echoes and edits each line itself. JLine's reader would show no
 * prompt there for the later lines of a statement.
 */
final class DumbTerminalInput {
  private static final long POLL_MILLIS = 100;

  private DumbTerminalInput() {}

  /** As {@link LineEditor#read}. A statement that the end of the input cuts off is dropped. */
  static @Nullable String read(Terminal terminal, String prompt) throws IOException {
    AtomicBoolean interrupted = new AtomicBoolean();
    Terminal.SignalHandler previous =
        terminal.handle(Terminal.Signal.INT, signal -> interrupted.set(true));
    try {
      StringBuilder input = new StringBuilder();
      show(terminal, prompt);
      while (!interrupted.get()) {
        // What is typed after Ctrl-C belongs to the next input.
        if (terminal.reader().peek(POLL_MILLIS) == NonBlockingReader.READ_EXPIRED
            || interrupted.get()) {
          continue;
        }
        int next = terminal.reader().read();
        if (next == NonBlockingReader.EOF) {
          show(terminal, "\n");
          return null;
        } else if (next == '\n' && InputParser.isComplete(input.toString())) {
          return input.toString();
        }
        input.append((char) next);
        if (next == '\n') {
          String open = InputParser.whatIsOpen(input.toString()) + "> ";
          show(terminal, " ".repeat(Math.max(0, prompt.length() - open.length())) + open);
        }
      }
      show(terminal, "\n");
      return "";
    } finally {
      terminal.handle(Terminal.Signal.INT, previous);
    }
  }

  private static void show(Terminal terminal, String text) {
    terminal.writer().print(text);
    terminal.flush();
  }
}
