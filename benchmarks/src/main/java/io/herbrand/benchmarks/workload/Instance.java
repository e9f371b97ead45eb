package io.herbrand.benchmarks.workload;

/** A workload with a seed and a scale. Equal instances have equal tables, and so equal answers. */
public record Instance(Workload workload, long seed, Scale scale) {
  public Instance times(double factor) {
    return new Instance(workload, seed, scale.times(factor));
  }

  public String name() {
    return workload.name();
  }

  public String label() {
    return name() + ", seed " + seed;
  }
}
