/** Tables, verdicts on targets and the chart. Nothing here measures. */
@NullMarked
package io.herbrand.benchmarks.report;

import org.jspecify.annotations.NullMarked;
