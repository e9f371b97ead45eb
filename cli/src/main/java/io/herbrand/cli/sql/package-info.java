/**
 * The {@code sql} command, which runs statements and backslash commands on a {@code Session} and
 * prints their rows. Start at {@code SqlCommand}. Scripts and the prompt both run through {@code
 * ScriptInterpreter}, and a new way to print rows is a {@code ResultFormat}.
 *
 * <p>Standard output holds only results. Confirmations, notices and errors go to standard error.
 */
@NullMarked
package io.herbrand.cli.sql;

import org.jspecify.annotations.NullMarked;
