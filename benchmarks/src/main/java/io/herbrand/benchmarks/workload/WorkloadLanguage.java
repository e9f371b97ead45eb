package io.herbrand.benchmarks.workload;

/** The languages in which a workload can be stated, one for each way to run it. */
public enum WorkloadLanguage {
  SQL,
  DUCKDB_SQL,
  HERBRAND_RULES,
  CLINGO_RULES
}
