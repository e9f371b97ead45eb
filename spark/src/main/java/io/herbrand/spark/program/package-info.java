/**
 * The first stage on Spark: from rule texts to the rewritten rules that a cluster runs. Start at
 * {@code ClusterProgram}. Nothing here starts a job, so a program that Spark cannot run is refused
 * at once.
 */
@NullMarked
package io.herbrand.spark.program;

import org.jspecify.annotations.NullMarked;
