/**
 * The errors that users see, from every module. Start at {@link
 * io.herbrand.storage.diagnostic.HerbrandException}: bad input gets a code, its place, its cause
 * and a hint, and never a stack trace. A message must not hold a password, so text that may have
 * one goes through {@code Passwords}.
 */
@NullMarked
package io.herbrand.storage.diagnostic;

import org.jspecify.annotations.NullMarked;
