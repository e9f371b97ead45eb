package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.workload.Scale;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The choices of the command line that all suites follow.
 *
 * @param seeds how many seeds there are, or empty to leave that to each suite
 * @param only the names of the workloads to run, or none for all
 * @param data the folder of the real graphs
 * @param launcher the path of {@code ./herbrand}
 */
public record SuiteSettings(
    long firstSeed,
    OptionalInt seeds,
    Scale scale,
    int threads,
    TrialLimits limits,
    Set<Peer> peers,
    Set<String> only,
    Path data,
    Path launcher) {}
