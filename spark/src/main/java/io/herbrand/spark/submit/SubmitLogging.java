package io.herbrand.spark.submit;

import java.net.URI;
import java.util.Objects;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.spark.SparkConf;

/** Replaces Spark's default log, in which our progress would drown. */
final class SubmitLogging {
  private SubmitLogging() {}

  static void quietUnlessConfigured() {
    // Spark sets its default up again when it first logs, which would replace ours.
    new SparkConf().initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
    if (LogManager.getContext(false) instanceof LoggerContext context
        && isDefault(context.getConfiguration())) {
      String quiet =
          Objects.requireNonNull(SubmitLogging.class.getResource("quiet.properties")).toString();
      context.setConfigLocation(URI.create(quiet));
    }
  }

  private static boolean isDefault(Configuration configuration) {
    String location = configuration.getConfigurationSource().getLocation();
    return configuration instanceof DefaultConfiguration
        || (location != null && location.endsWith("org/apache/spark/log4j2-defaults.properties"));
  }
}
