/**
 * Line editing for the SQL prompt, on JLine: history, continued lines and completion. It runs no
 * statement, and scripts never load it.
 */
@NullMarked
package io.herbrand.cli.shell;

import org.jspecify.annotations.NullMarked;
