/**
 * Runs stratified rule programs on Apache Spark. Start with {@link
 * io.herbrand.spark.SparkReasoner}. Applications may rely on this package, but on none below it.
 *
 * <p>Spark takes over after the engine's rewriting. {@code program} compiles the rules, {@code
 * query} turns each body into DataFrame operations, {@code eval} runs the components, and {@code
 * store} keeps their rows. {@code value} puts values into Spark's columns, and {@code submit} is
 * the application in the jar.
 */
@NullMarked
package io.herbrand.spark;

import org.jspecify.annotations.NullMarked;
