/**
 * The rows that the cluster has computed and keeps, with what is known about them. Start at {@code
 * CheckpointStore}.
 *
 * <p>A checkpoint keeps its partitioning and its order. Spark's adaptive execution would change the
 * partitions, so rounds run without it, in a session of our own. {@code SparkPlans} holds the calls
 * that need more than Spark's public API.
 */
@NullMarked
package io.herbrand.spark.store;

import org.jspecify.annotations.NullMarked;
