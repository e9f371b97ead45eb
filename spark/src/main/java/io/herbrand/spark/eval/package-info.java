/**
 * Runs the components of a program as Spark jobs. Start at {@code ProgramRun}. A recursion runs on
 * our own engine inside each partition where it can ({@code PartitionedFixpoint}), and otherwise by
 * rounds of jobs ({@code SemiNaiveRounds}).
 *
 * <p>Between rounds, a {@code GrowingRelation} holds a recursive predicate as a few checkpoints,
 * all partitioned by one key, so a round moves and writes only its new rows. A checkpoint whose key
 * holds a NULL or a double is shuffled again, since Spark joins those by another expression.
 */
@NullMarked
package io.herbrand.spark.eval;

import org.jspecify.annotations.NullMarked;
