package io.herbrand.cli.sql;

import io.herbrand.sql.Database;
import io.herbrand.sql.FileDatabases;
import io.herbrand.sql.Options;
import io.herbrand.sql.Script;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code herbrand sql}: runs scripts, or a prompt, on one database. */
public final class SqlCommand {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;
  private static final String STANDARD_INPUT = "<stdin>";

  private SqlCommand() {}

  /** Runs the command and returns its exit code. */
  public static int run(List<String> args, InputStream in, PrintStream out, PrintStream err) {
    SqlArguments arguments;
    try {
      arguments = SqlArguments.parse(args);
    } catch (HerbrandException e) {
      err.println("herbrand sql: " + e.getMessage());
      return BAD_USAGE;
    }
    if (arguments.help()) {
      out.print(SqlArguments.USAGE);
      return 0;
    }
    try {
      if (arguments.inputs().equals(List.of(new SqlArguments.StandardInput())) && isTerminal(in)) {
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
        return inSession(arguments, runner -> new Prompt(runner, err).run(lines), out, err);
      }
      // All are read first, so that a mistyped name is reported before any long query.
      List<SqlText> statements = new ArrayList<>();
      for (SqlArguments.Input input : arguments.inputs()) {
        statements.addAll(read(input, in));
      }
      return inSession(arguments, runner -> statements.forEach(runner::run), out, err);
    } catch (HerbrandException e) {
      err.println(e.getMessage());
      return FAILED;
    }
  }

  /** Work that is left uncommitted is lost, so that counts as a failure. */
  private static int inSession(
      SqlArguments arguments, Consumer<StatementRunner> work, PrintStream out, PrintStream err) {
    try (Session session = open(arguments.directory())) {
      int status = 0;
      try {
        work.accept(new StatementRunner(session, arguments.format(), out));
      } catch (HerbrandException e) {
        out.flush();
        err.println(e.getMessage());
        status = FAILED;
      }
      if (session.isInTransaction()) {
        err.println("herbrand sql: the open transaction had no COMMIT, and was rolled back");
        return FAILED;
      }
      return status;
    }
  }

  private static Session open(@Nullable String directory) {
    return directory == null
        ? new Database().openSession(Options.defaults())
        : FileDatabases.openSession(directory, Options.defaults());
  }

  /** Java 17 cannot tell about standard input alone, so the launcher does. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isTerminal(InputStream in) {
    return in == System.in && Boolean.getBoolean("herbrand.terminal");
  }

  private static List<SqlText> read(SqlArguments.Input input, InputStream in) {
    if (input instanceof SqlArguments.Inline inline) {
      return Script.split("-e", inline.sql());
    }
    String name = input instanceof SqlArguments.ScriptFile file ? file.path() : STANDARD_INPUT;
    try {
      byte[] bytes =
          input instanceof SqlArguments.ScriptFile
              ? Files.readAllBytes(Path.of(name))
              : in.readAllBytes();
      return Script.split(name, decode(name, bytes));
    } catch (NoSuchFileException e) {
      throw new HerbrandException(ErrorCode.IO, name + ": no such file")
          .withHint("to run a statement from the command line, put -e before it");
    } catch (AccessDeniedException e) {
      throw new HerbrandException(ErrorCode.IO, name + ": permission denied");
    } catch (IOException | InvalidPathException e) {
      throw new HerbrandException(ErrorCode.IO, name + ": cannot be read: " + e.getMessage());
    }
  }

  private static String decode(String name, byte[] bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean broken =
        StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (broken) {
      int line = 1 + (int) decoded.chars().filter(c -> c == '\n').count();
      throw new HerbrandException(ErrorCode.BAD_ENCODING, "the text is not valid UTF-8")
          .at(new Location(name, line, 0, ""))
          .withHint("convert the script to UTF-8");
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }
}
