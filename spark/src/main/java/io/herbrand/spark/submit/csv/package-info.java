/**
 * CSV on a Hadoop file system, by the reader and the writer of the local engine. Spark's own reader
 * gives a file another meaning: it reads {@code 007} as 7 and {@code ""} as NULL, and replaces
 * invalid bytes.
 */
@NullMarked
package io.herbrand.spark.submit.csv;

import org.jspecify.annotations.NullMarked;
