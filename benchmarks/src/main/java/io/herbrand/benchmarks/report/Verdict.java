package io.herbrand.benchmarks.report;

/** The result of one target, with the figure that decides it and the bound. */
public record Verdict(Status status, String claim, String evidence) {
  /** Whether the run shows that the target holds. */
  public enum Status {
    MET("met"),
    MISSED("missed"),
    NOT_MEASURED("not measured");

    private final String text;

    Status(String text) {
      this.text = text;
    }
  }

  Verdict undecided() {
    return new Verdict(Status.NOT_MEASURED, claim, evidence);
  }

  String line() {
    return "- **" + status.text + "**: " + claim + ": " + evidence;
  }
}
