/**
 * Says why a row holds, or why it does not. It writes rules and has the one evaluator run them, so
 * no other query pays for proofs. Drawing a proof is left to the caller.
 */
@NullMarked
package io.herbrand.engine.proof;

import org.jspecify.annotations.NullMarked;
