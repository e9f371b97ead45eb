package io.herbrand.benchmarks.measure;

import java.util.List;
import java.util.OptionalLong;

/** What came of running one system on one instance. */
public sealed interface Outcome {
  /** The median time, the limit that was passed, or NaN. */
  default double seconds() {
    return Double.NaN;
  }

  /** The peak of resident memory in units of 2^20 bytes, or NaN. */
  default double peakMegabytes() {
    return Double.NaN;
  }

  /**
   * How many times as fast as the other this is. It is 0 if only the other has an answer, a lower
   * bound if only the other ran out of time, and NaN if the two cannot be compared.
   */
  default double speedupOver(Outcome other) {
    if (this instanceof Measured) {
      return other.seconds() / seconds();
    }
    return other instanceof Measured && !(this instanceof Skipped) ? 0 : Double.NaN;
  }

  /** One execution. Loading is timed only where it is apart from the query. */
  record Run(String answer, double seconds, double loadSeconds) {}

  /**
   * All runs ended.
   *
   * @param first the earliest run, which may be among the counted ones
   * @param counted the runs behind the median
   */
  record Measured(Run first, List<Run> counted, OptionalLong peakBytes) implements Outcome {
    public String answer() {
      return first.answer();
    }

    @Override
    public double seconds() {
      return Averages.median(counted.stream().map(Run::seconds).toList());
    }

    @Override
    public double peakMegabytes() {
      return peakBytes.isPresent() ? peakBytes.getAsLong() / (double) (1 << 20) : Double.NaN;
    }

    /** The same runs, with the time that their loading took. */
    public Measured loading() {
      return new Measured(
          loadingOf(first), counted.stream().map(Measured::loadingOf).toList(), peakBytes);
    }

    private static Run loadingOf(Run run) {
      return new Run(run.answer(), run.loadSeconds(), run.loadSeconds());
    }
  }

  /** A run took more than this many seconds. */
  record TimedOut(double seconds) implements Outcome {}

  /** The system gave an error, died, or disagreed on the answer. */
  record Failed(String reason) implements Outcome {}

  /** The system was not chosen, is not installed, or cannot state the problem. */
  record Skipped() implements Outcome {}
}
