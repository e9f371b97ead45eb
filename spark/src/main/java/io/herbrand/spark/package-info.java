/**
 * Runs stratified rule programs on Apache Spark. Start with {@link
 * io.herbrand.spark.SparkReasoner}. Applications may rely on this package, but on none below it.
 */
@NullMarked
package io.herbrand.spark;

import org.jspecify.annotations.NullMarked;
