/** The entry point, which chooses a command and keeps stack traces from the user. */
@NullMarked
package io.herbrand.cli;

import org.jspecify.annotations.NullMarked;
