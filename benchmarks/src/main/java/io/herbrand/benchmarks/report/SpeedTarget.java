package io.herbrand.benchmarks.report;

import io.herbrand.benchmarks.measure.Averages;
import io.herbrand.benchmarks.report.Verdict.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A bound, and the figures that are held against it. It is met only if no figure is lacking. */
public final class SpeedTarget {
  private record Figure(String label, double value) {}

  private final String claim;
  private final double bound;

  /** 1 if larger figures are better, and -1 if smaller ones are. */
  private final int direction;

  private final List<Figure> figures = new ArrayList<>();
  private final List<String> lacking = new ArrayList<>();

  private SpeedTarget(String claim, double bound, int direction) {
    this.claim = claim;
    this.bound = bound;
    this.direction = direction;
  }

  public static SpeedTarget atLeast(double bound, String claim) {
    return new SpeedTarget(claim, bound, 1);
  }

  public static SpeedTarget atMost(double bound, String claim) {
    return new SpeedTarget(claim, bound, -1);
  }

  /** NaN stands for a figure that could not be taken. */
  public SpeedTarget add(String label, double value) {
    if (Double.isNaN(value)) {
      lacking.add(label);
    } else {
      figures.add(new Figure(label, value));
    }
    return this;
  }

  /** Names what belongs to the target but was not run. */
  public SpeedTarget lacking(List<String> labels) {
    lacking.addAll(labels);
    return this;
  }

  /** Each figure must keep the bound, so one that does not decides, whatever is lacking. */
  public Verdict judgeEach() {
    if (figures.isEmpty()) {
      return verdict(Status.NOT_MEASURED, "no figure");
    }
    Figure worst =
        figures.stream()
            .min(Comparator.comparingDouble(figure -> direction * figure.value()))
            .orElseThrow();
    String evidence =
        FigureTexts.number(worst.value())
            + (figures.size() > 1 ? " at worst" : "")
            + " ("
            + worst.label()
            + ")";
    if (!keeps(worst.value())) {
      return verdict(Status.MISSED, evidence);
    }
    return verdict(lacking.isEmpty() ? Status.MET : Status.NOT_MEASURED, evidence);
  }

  /** The geometric mean must keep the bound. */
  public Verdict judgeMean() {
    if (figures.isEmpty()) {
      return verdict(Status.NOT_MEASURED, "no figure");
    }
    double mean = Averages.geometricMean(figures.stream().map(Figure::value).toList());
    String evidence = FigureTexts.number(mean) + " (geometric mean of " + figures.size() + ")";
    if (!lacking.isEmpty()) {
      return verdict(Status.NOT_MEASURED, evidence);
    }
    return verdict(keeps(mean) ? Status.MET : Status.MISSED, evidence);
  }

  private boolean keeps(double value) {
    return direction * value >= direction * bound;
  }

  private Verdict verdict(Status status, String figure) {
    String limit =
        (direction > 0 ? ", at least " : ", at most ") + FigureTexts.setting(bound) + " wanted";
    String gaps =
        lacking.isEmpty() || figures.isEmpty() ? "" : "; lacks " + String.join("; ", lacking);
    return new Verdict(status, claim, figure + limit + gaps);
  }
}
