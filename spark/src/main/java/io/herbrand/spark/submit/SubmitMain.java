package io.herbrand.spark.submit;

import io.herbrand.spark.SparkReasoningException;
import io.herbrand.spark.eval.SparkErrors;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;

/** The entry point of {@code herbrand-spark.jar}. */
public final class SubmitMain {
  private static final int FAILED = 1;
  private static final int WRONG_ARGUMENTS = 2;

  private SubmitMain() {}

  public static void main(String[] words) {
    int status = run(List.of(words));
    // On YARN, an application that calls exit has failed, whatever its status.
    if (status != 0) {
      System.exit(status);
    }
  }

  private static int run(List<String> words) {
    if (words.contains("--help")) {
      System.out.print(SubmitArguments.USAGE);
      return 0;
    }
    SubmitArguments arguments;
    try {
      arguments = SubmitArguments.parse(words);
    } catch (HerbrandException e) {
      System.err.println(e.getMessage());
      return WRONG_ARGUMENTS;
    }
    SubmitLogging.quietUnlessConfigured();
    try {
      run(SubmitRequest.of(arguments));
      return 0;
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      SubmitJob.LOG.debug("the run failed", e);
      System.err.println(describe(e));
      return FAILED;
    }
  }

  private static void run(SubmitRequest request) throws IOException {
    SparkConf settings = new SparkConf();
    String folder = request.arguments().checkpoint();
    if (folder != null) {
      settings.set("spark.checkpoint.dir", folder);
    }
    try (SparkSession session = SparkSession.builder().config(settings).getOrCreate()) {
      SparkContext context = session.sparkContext();
      if (context.getCheckpointDir().isDefined()) {
        // Spark makes this folder, of a random name, inside the user's. Hadoop removes it when the
        // JVM ends, also by a signal, and after Spark has stopped.
        Path own = new Path(context.getCheckpointDir().get());
        own.getFileSystem(context.hadoopConfiguration()).deleteOnExit(own);
      }
      SubmitJob job = new SubmitJob(session, request, System::getenv, System.out);
      if (context.getCheckpointDir().isEmpty() && !context.isLocal()) {
        SubmitJob.LOG.warn(
            "warning: without --checkpoint DIR, the loss of an executor fails the run");
      }
      job.run();
    }
  }

  /** The message for the user. One of Spark's holds the stack trace of the task that failed. */
  static String describe(Exception failure) {
    Optional<HerbrandException> ours = SparkErrors.causeOf(failure);
    if (ours.isPresent() || failure instanceof SparkReasoningException) {
      return String.valueOf(ours.isPresent() ? ours.get().getMessage() : failure.getMessage());
    }
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String outer = firstLine(failure);
    String inner = firstLine(cause);
    return "Spark failed: "
        + (outer.contains(inner) ? outer : outer + "\n  " + inner)
        + "\nhint: for Spark's own log, give it a log4j2.properties in its conf folder";
  }

  private static String firstLine(Throwable failure) {
    String message = failure.getMessage();
    return (message == null ? failure.toString() : message).lines().findFirst().orElse("");
  }
}
