/**
 * Turns a program with variables into a ground program for the solver. All joins are the
 * evaluator's: this package writes a stratified program for it, and numbers the atoms of its
 * result.
 */
@NullMarked
package io.herbrand.engine.ground;

import org.jspecify.annotations.NullMarked;
