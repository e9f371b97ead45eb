/**
 * Runs one system on one problem, for its answer, its times and its peak memory. Start at {@code
 * Contender}. Each measurement has a process of its own, so that none inherits the memory or the
 * compiled code of another.
 */
@NullMarked
package io.herbrand.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
