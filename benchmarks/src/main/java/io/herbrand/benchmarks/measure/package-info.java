/** Runs one system on one problem in a child process, for its answer, times and peak memory. */
@NullMarked
package io.herbrand.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
