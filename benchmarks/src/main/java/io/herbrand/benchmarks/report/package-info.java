/**
 * The output of {@code benchmarks/run}: Markdown tables and a chart. Start at {@code Report}.
 * Nothing here measures.
 */
@NullMarked
package io.herbrand.benchmarks.report;

import org.jspecify.annotations.NullMarked;
