/**
 * Says why a row holds, or why it does not. Start at {@code Prover}. No row carries its origin, so
 * no other query pays for proofs: this package writes rules for the evaluator when one is asked
 * for. The steps get their text from {@code lower.WrittenRule}, and drawing them is left to the
 * caller.
 */
@NullMarked
package io.herbrand.engine.proof;

import org.jspecify.annotations.NullMarked;
