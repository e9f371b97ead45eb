/**
 * Values, their types, their text forms and their encoding as words. Every later stage builds on
 * this package.
 *
 * <p>A value has two forms. Parsers, planners and results use the object, {@link
 * io.herbrand.storage.value.Value}. Rows hold a <i>word</i>, which is one {@code long}. Start at
 * {@link io.herbrand.storage.value.Words} for the encoding, at {@code Dictionary} for the way
 * between the two forms, and at {@code Coercion} for casts, parsing and printing. The text forms
 * stay beside the values because a value prints itself with them.
 *
 * <p>Small numbers, dates and times are encoded in the word itself. Texts, function terms and
 * whatever else does not fit are interned in the dictionary, whose ids count up from zero. A
 * statement interns its new values in a <i>fork</i> of the dictionary, which is dropped with it.
 *
 * <p>Each value has exactly one word, so joins and duplicate elimination compare words alone. For
 * that, exact numbers are canonical: the DECIMAL 5.00 is the integer 5, and the scale belongs to
 * the column's type. Intervals are the exception, as 1 day and 24 hours are equal but print
 * differently. SQL therefore joins and groups them by a canonical form ({@code Equality}), and a
 * group shows one of its own values. Rules join intervals by comparing them, with no index.
 */
@NullMarked
package io.herbrand.storage.value;

import org.jspecify.annotations.NullMarked;
