/**
 * The suites of {@code benchmarks/run}, each of which chooses what is measured beside what and
 * fills a table. Start at {@code Suite}. Every measurement of a workload goes through {@code
 * Measurements}, so that no figure is reported for a wrong answer.
 */
@NullMarked
package io.herbrand.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
