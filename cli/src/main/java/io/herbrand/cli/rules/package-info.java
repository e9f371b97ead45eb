/** DLV's command line and output. Nothing here may load a class of the SQL front end. */
@NullMarked
package io.herbrand.cli.rules;

import org.jspecify.annotations.NullMarked;
