/**
 * DLV's diagnosis front end: hypotheses and observations become rules beside the theory, and a
 * diagnosis is an answer set projected on the hypotheses. {@code Diagnoses} is the entry.
 */
@NullMarked
package io.herbrand.engine.frontend.diagnosis;

import org.jspecify.annotations.NullMarked;
