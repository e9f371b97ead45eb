/**
 * Runs rule programs from Java. Start with {@link io.herbrand.api.Reasoner}. This is the only
 * package of the engine that applications may rely on, and no type of another shows in it.
 */
@NullMarked
package io.herbrand.api;

import org.jspecify.annotations.NullMarked;
