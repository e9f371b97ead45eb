/** The questions that can be asked of a program: grounding and solving, put together. */
@NullMarked
package io.herbrand.engine.reason;

import org.jspecify.annotations.NullMarked;
