package io.herbrand.engine.proof;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.lower.WrittenRule;
import io.herbrand.storage.relation.Relation;
import java.util.List;
import java.util.Map;

/**
 * The rules and rows from which a proof is drawn, and the user's words for them.
 *
 * @param names of the predicates that the user knows. The others never show in a proof.
 * @param written the rules that come from a rule program
 * @param givenRow what a row of the inputs is called
 */
public record ProofTheory(
    Program program,
    Map<Predicate, Relation> inputs,
    Map<Predicate, String> names,
    List<WrittenRule> written,
    ValueNotation notation,
    String givenRow) {}
