/** The {@code sql} command: it runs statements and prints their rows. */
@NullMarked
package io.herbrand.cli.sql;

import org.jspecify.annotations.NullMarked;
