/**
 * The rule engine, with a package for each stage. It knows neither SQL nor any file format.
 *
 * <p>{@code program} takes a text through {@code syntax} and {@code lower} to {@code ir}, where SQL
 * enters too. Rows come from {@code rewrite}, {@code plan} and {@code eval}. Answer sets come from
 * {@code reason}, which joins {@code ground} and {@code solve}. There is one evaluator: the
 * grounder, {@code proof} and the front ends write rules for it, and have no join of their own.
 */
@NullMarked
package io.herbrand.engine;

import org.jspecify.annotations.NullMarked;
