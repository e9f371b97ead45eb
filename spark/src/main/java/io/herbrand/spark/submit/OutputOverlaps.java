package io.herbrand.spark.submit;

import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;

/** Refuses an output that would replace, or become a part of, something else that the run uses. */
final class OutputOverlaps {
  private OutputOverlaps() {}

  static void check(SubmitRequest request, SparkContext context) {
    Configuration hadoop = context.hadoopConfiguration();
    List<DataLocation> used = new ArrayList<>(request.inputs());
    for (DataLocation output : request.arguments().outputs()) {
      for (DataLocation other : used) {
        if (overlap(output, other, hadoop)) {
          throw output.error(
              "this output overlaps the place of " + other.name(), "give it a place of its own");
        }
      }
      used.add(output);
      if (isPath(output)) {
        checkHolds(output, request, context);
      }
    }
  }

  private static void checkHolds(DataLocation output, SubmitRequest request, SparkContext context) {
    Configuration hadoop = context.hadoopConfiguration();
    List<String> needed = new ArrayList<>();
    request.arguments().rules().forEach(file -> needed.add("file:" + file.toAbsolutePath()));
    if (context.getCheckpointDir().isDefined()) {
      needed.add(context.getCheckpointDir().get());
    }
    Path path = HadoopPaths.resolve(output.address(), hadoop);
    for (String address : needed) {
      if (HadoopPaths.contains(path, HadoopPaths.resolve(address, hadoop))) {
        throw output.error("this output would replace " + address, "give it a place of its own");
      }
    }
  }

  private static boolean overlap(DataLocation one, DataLocation other, Configuration hadoop) {
    if (isPath(one) && isPath(other)) {
      Path first = HadoopPaths.resolve(one.address(), hadoop);
      Path second = HadoopPaths.resolve(other.address(), hadoop);
      return HadoopPaths.contains(first, second) || HadoopPaths.contains(second, first);
    }
    String table = one.option("table");
    return one.address().equals(other.address())
        && table != null
        && table.equalsIgnoreCase(other.option("table"));
  }

  private static boolean isPath(DataLocation place) {
    return !place.isDatabase() && !place.isConsole();
  }
}
