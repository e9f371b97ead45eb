/**
 * The line that a terminal shows while a command is busy. {@code ProgressLine} draws it, for the
 * loading of files and for {@code StatementProgress}.
 */
@NullMarked
package io.herbrand.cli.progress;

import org.jspecify.annotations.NullMarked;
