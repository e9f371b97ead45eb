/** Turns a rule's body into a printable list of steps, from the sizes that relations have now. */
@NullMarked
package io.herbrand.engine.plan;

import org.jspecify.annotations.NullMarked;
