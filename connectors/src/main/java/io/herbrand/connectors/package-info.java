/**
 * Reads and writes data outside of Herbrand, with a package for each kind of source. {@link
 * io.herbrand.connectors.ConnectorRows} offers them to rule programs, and is where a new format for
 * {@code #load} is chosen.
 */
@NullMarked
package io.herbrand.connectors;

import org.jspecify.annotations.NullMarked;
