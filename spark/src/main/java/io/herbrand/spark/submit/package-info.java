/**
 * The application that {@code spark-submit} runs. It checks all that it can without a job, derives
 * the results, writes each beside its place, and only then replaces what was there.
 */
@NullMarked
package io.herbrand.spark.submit;

import org.jspecify.annotations.NullMarked;
