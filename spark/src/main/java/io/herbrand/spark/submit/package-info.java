/**
 * The application that {@code spark-submit} runs. Start at {@code SubmitMain}. It checks all that
 * it can without a job, derives the results, writes each beside its place, and only then replaces
 * what was there. A new kind of output is an {@code OutputTarget}.
 */
@NullMarked
package io.herbrand.spark.submit;

import org.jspecify.annotations.NullMarked;
