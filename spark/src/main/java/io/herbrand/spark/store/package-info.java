/** Rows that the cluster has computed and keeps, with what is known about them. */
@NullMarked
package io.herbrand.spark.store;

import org.jspecify.annotations.NullMarked;
