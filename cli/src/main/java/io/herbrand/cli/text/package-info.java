/** Text for a terminal that both the rules command and the SQL command print. It knows no SQL. */
@NullMarked
package io.herbrand.cli.text;

import org.jspecify.annotations.NullMarked;
