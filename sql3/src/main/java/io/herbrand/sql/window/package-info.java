/**
 * Window functions: how a call is put to Calcite, and the transform that computes it over sorted
 * rows. Nothing here knows rule bodies.
 */
@NullMarked
package io.herbrand.sql.window;

import org.jspecify.annotations.NullMarked;
