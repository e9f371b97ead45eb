/** Evaluates a stratified program: component by component, semi-naively, on several threads. */
@NullMarked
package io.herbrand.engine.eval;

import org.jspecify.annotations.NullMarked;
