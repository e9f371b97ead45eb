/** Components as jobs: semi-naive rounds, or our own engine inside each partition. */
@NullMarked
package io.herbrand.spark.eval;

import org.jspecify.annotations.NullMarked;
