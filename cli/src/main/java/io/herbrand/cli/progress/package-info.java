/** What a terminal shows while a command is busy. */
@NullMarked
package io.herbrand.cli.progress;

import org.jspecify.annotations.NullMarked;
