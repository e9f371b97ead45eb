/** Rule bodies as DataFrame operations. */
@NullMarked
package io.herbrand.spark.query;

import org.jspecify.annotations.NullMarked;
