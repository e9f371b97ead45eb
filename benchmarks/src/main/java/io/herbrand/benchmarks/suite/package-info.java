/** What is measured against what, and the targets that the figures must meet. */
@NullMarked
package io.herbrand.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
