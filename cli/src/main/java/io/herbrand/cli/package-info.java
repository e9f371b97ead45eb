/**
 * The entry point of {@code ./herbrand}. {@code Main} chooses the rules command, {@code sql} or
 * {@code serve}, and keeps stack traces from the user.
 *
 * <p>Each command loads only its own classes. The rules command and {@code sql} parse their options
 * by hand and load no library for that, because loading one would take longer than a small run.
 */
@NullMarked
package io.herbrand.cli;

import org.jspecify.annotations.NullMarked;
