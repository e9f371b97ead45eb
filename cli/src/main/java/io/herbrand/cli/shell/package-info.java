/**
 * Line editing for the SQL prompt, on JLine: history, continued lines and completion. Start at
 * {@code LineEditor}. Nothing here runs a statement, and scripts never load this package.
 */
@NullMarked
package io.herbrand.cli.shell;

import org.jspecify.annotations.NullMarked;
