package io.herbrand.cli.serve;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Semaphore;

/** {@code herbrand serve}: runs a server until the process is told to end. */
public final class ServeCommand {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;
  private static final String PREFIX = "herbrand serve: ";

  private ServeCommand() {}

  /** Returns an exit code, unless a server starts. */
  public static int run(List<String> args, InputStream in, PrintStream out, PrintStream err) {
    if (args.contains("-h") || args.contains("--help")) {
      out.print(ServeArguments.usage());
      return 0;
    }
    Runnable command;
    try {
      if (!args.isEmpty() && args.get(0).equals("users")) {
        UsersCommand users = UsersCommand.parse(args.subList(1, args.size()));
        command = () -> users.run(in);
      } else {
        ServeOptions options = ServeArguments.parse(args);
        command = () -> serve(options, err);
      }
    } catch (HerbrandException e) {
      err.println(PREFIX + e.getMessage());
      return BAD_USAGE;
    }
    try {
      command.run();
      return 0;
    } catch (HerbrandException e) {
      err.println(PREFIX + e.getMessage());
      return FAILED;
    }
  }

  private static void serve(ServeOptions options, PrintStream err) {
    Server server = Server.start(options, line -> err.println(PREFIX + line));
    // Other commands end when any thread fails, but one client's fault must not end them all.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> err.println(PREFIX + thread.getName() + " failed: " + failure));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, err), "herbrand-stop"));
    err.println(PREFIX + "listening on " + server.url());
    new Semaphore(0).acquireUninterruptibly();
  }

  /** Halting is how a hook sets the exit code, which would otherwise tell of the signal. */
  private static void stop(Server server, PrintStream err) {
    int code = 0;
    try {
      server.close();
      err.println(PREFIX + "stopped");
    } catch (HerbrandException e) {
      err.println(PREFIX + e.getMessage());
      code = FAILED;
    }
    Runtime.getRuntime().halt(code);
  }
}
