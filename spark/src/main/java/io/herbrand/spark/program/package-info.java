/** From rule texts to the rewritten rules that a cluster runs. Nothing here starts a job. */
@NullMarked
package io.herbrand.spark.program;

import org.jspecify.annotations.NullMarked;
