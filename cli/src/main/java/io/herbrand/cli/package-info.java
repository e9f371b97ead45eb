/**
 * The entry point of {@code ./herbrand}. {@code Main} chooses the rules command, {@code sql} or
 * {@code serve}, and keeps stack traces from the user.
 *
 * <p>Each command loads only its own classes. It parses its options by hand, because loading a
 * library for that would take longer than a small run.
 */
@NullMarked
package io.herbrand.cli;

import org.jspecify.annotations.NullMarked;
