/**
 * CSV on a Hadoop file system, with the meaning that it has for the local engine. Spark's own
 * reader has another: it reads {@code 007} as 7 and {@code ""} as NULL, and replaces invalid bytes.
 *
 * <p>Tasks only split records and parse values that are spelled as in SQL. The header, the names
 * and the types are left to the local engine, which loads excerpts on the driver. A file in which
 * that finds anything else is refused.
 */
@NullMarked
package io.herbrand.spark.submit.csv;

import org.jspecify.annotations.NullMarked;
