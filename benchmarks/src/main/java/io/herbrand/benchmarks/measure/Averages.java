package io.herbrand.benchmarks.measure;

import java.util.List;

/** Summaries of one or more measurements. */
public final class Averages {
  private Averages() {}

  public static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** The fair mean of ratios: twice as fast and twice as slow cancel out. */
  public static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
