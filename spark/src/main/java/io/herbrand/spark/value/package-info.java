/** Herbrand's values in Spark's columns, and the functions on them that Spark lacks. */
@NullMarked
package io.herbrand.spark.value;

import org.jspecify.annotations.NullMarked;
