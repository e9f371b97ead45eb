package io.herbrand.cli.shell;

import io.herbrand.sql.Session;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOError;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Reads whole statements and commands from a terminal. */
public final class LineEditor implements AutoCloseable {
  private static final int HISTORY_ENTRIES = 2000;

  /** Held here, as a logger that is collected forgets its level. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  private final Terminal terminal;
  private final LineReader reader;

  /**
   * Takes over a terminal, and closes it in the end.
   *
   * @param commands the backslash commands, with what follows each
   * @param historyFile empty for none
   */
  public LineEditor(
      Terminal terminal,
      Session session,
      Map<String, CommandArgument> commands,
      String historyFile,
      PrintStream err) {
    this.terminal = terminal;
    JLineCompleter completion = new JLineCompleter(new Suggestions(session, commands));
    this.reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("herbrand")
            .parser(new InputParser())
            .completer(completion)
            .completionMatcher(completion)
            .history(new PrivateHistory(historyFile, err))
            .variable(LineReader.HISTORY_SIZE, HISTORY_ENTRIES)
            .variable(LineReader.HISTORY_FILE_SIZE, HISTORY_ENTRIES)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P %M> ")
            // It would wait for a key after each closing bracket.
            .variable(LineReader.BLINK_MATCHING_PAREN, 0)
            // In SQL, ! and \ are text.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.CASE_INSENSITIVE_SEARCH, true)
            .option(LineReader.Option.INSERT_TAB, true)
            .build();
    bindArrows(Objects.requireNonNull(reader.getKeyMaps().get(LineReader.EMACS)));
    onInterrupt(() -> {});
  }

  /** JLine knows the arrows as they are sent while it reads, but not as typed during a query. */
  private static void bindArrows(KeyMap<Binding> keys) {
    keys.bind(new Reference(LineReader.UP_LINE_OR_HISTORY), "\033[A", "\033OA");
    keys.bind(new Reference(LineReader.DOWN_LINE_OR_HISTORY), "\033[B", "\033OB");
    keys.bind(new Reference(LineReader.FORWARD_CHAR), "\033[C", "\033OC");
    keys.bind(new Reference(LineReader.BACKWARD_CHAR), "\033[D", "\033OD");
  }

  /** It draws on standard error, so that standard output holds only results. */
  public static LineEditor onSystemTerminal(
      Session session, Map<String, CommandArgument> commands, PrintStream err) {
    // It would log a stack trace for an unknown TERM, and then work all the same.
    JLINE_LOG.setLevel(Level.OFF);
    try {
      Terminal terminal =
          TerminalBuilder.builder()
              .system(true)
              .systemOutput(TerminalBuilder.SystemOutput.SysErrOrSysOut)
              .encoding(StandardCharsets.UTF_8)
              .ffm(false)
              .dumb(true)
              // Asking the terminal delays the start, and can swallow what is typed meanwhile.
              .graphemeCluster(false)
              .build();
      if (terminal instanceof DumbTerminal) {
        // JLine passes signals on to the other kinds of terminal only.
        Signals.register("INT", () -> terminal.raise(Terminal.Signal.INT));
      }
      return new LineEditor(terminal, session, commands, PrivateHistory.usualFile(), err);
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /**
   * The next input, of as many lines as it takes, or null at the end. Ctrl-C gives an empty one.
   */
  public @Nullable String read(String prompt) {
    try {
      String input =
          terminal.getType().startsWith(Terminal.TYPE_DUMB)
              ? readPlainly(prompt)
              : reader.readLine(prompt);
      return input == null ? null : InputParser.commandFor(input);
    } catch (UserInterruptException e) {
      return "";
    } catch (EndOfFileException e) {
      return null;
    } catch (IOException | IOError e) {
      throw unusable(e);
    } finally {
      // JLine delivers Ctrl-C as an interrupt. One left pending would close the database's files.
      Thread.interrupted();
    }
  }

  private @Nullable String readPlainly(String prompt) throws IOException {
    String input = DumbTerminalInput.read(terminal, prompt);
    if (input != null) {
      reader.getHistory().attach(reader);
      reader.getHistory().add(input);
    }
    return input;
  }

  /** Sets what Ctrl-C does while no input is being read. It runs on another thread. */
  public void onInterrupt(Runnable action) {
    terminal.handle(Terminal.Signal.INT, signal -> action.run());
  }

  @Override
  public void close() {
    try {
      terminal.close();
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private static HerbrandException unusable(Throwable cause) {
    return new HerbrandException(ErrorCode.IO, "cannot use the terminal: " + cause.getMessage());
  }
}
