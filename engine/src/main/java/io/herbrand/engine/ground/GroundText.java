package io.herbrand.engine.ground;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.groundprogram.GroundAggregate;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.groundprogram.SetElement;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Writes a grounding as a program that has the same answer sets. */
public final class GroundText {
  private final Grounding grounding;
  private final GroundProgram program;
  private final ValueNotation notation;
  private final Dictionary dictionary;
  private final String[] atomTexts;

  public GroundText(Grounding grounding, ValueNotation notation, Dictionary dictionary) {
    this.grounding = grounding;
    this.program = grounding.program();
    this.notation = notation;
    this.dictionary = dictionary;
    this.atomTexts = new String[program.atomCount() + 1];
  }

  /** Passes on the facts of these predicates and then the rules, a statement at a time. */
  public void write(List<Predicate> withFacts, Consumer<String> statements) {
    for (Predicate predicate : withFacts) {
      Relation rows = grounding.candidates(predicate);
      for (int row = 0; row < rows.size(); row++) {
        if (!(rows instanceof AtomTable table) || table.atom(row) == AtomTable.CERTAIN) {
          statements.accept(atom(predicate, rows, row) + ".");
        }
      }
    }
    grounding.atoms().forEach(this::nameAtoms);
    for (int rule = 0; rule < program.ruleCount(); rule++) {
      StringJoiner head = new StringJoiner(" v ");
      for (int i = 0; i < program.headSize(rule); i++) {
        head.add(atomTexts[program.headAtom(rule, i)]);
      }
      List<Integer> body = new ArrayList<>();
      for (int i = 0; i < program.bodySize(rule); i++) {
        body.add(program.bodyLiteral(rule, i));
      }
      boolean isFact = body.isEmpty() && head.length() > 0;
      statements.accept(
          (isFact ? head.toString() : (head + " :- ").stripLeading() + conjunction(body)) + ".");
    }
    for (GroundProgram.Weak weak : program.weakConstraints()) {
      statements.accept(
          ":~ " + conjunction(weak.body()) + ". [" + weak.weight() + ":" + weak.level() + "]");
    }
  }

  private void nameAtoms(Predicate predicate, AtomTable table) {
    for (int row = 0; row < table.size(); row++) {
      if (table.atom(row) != AtomTable.CERTAIN) {
        atomTexts[table.atom(row)] = atom(predicate, table, row);
      }
    }
  }

  private String atom(Predicate predicate, Relation rows, int row) {
    // A hidden predicate gets a name that can be read back.
    String name = predicate.name().replace("#", "aux__");
    return notation.atom(name, rows.arity(), rows, row, dictionary);
  }

  private String conjunction(List<Integer> literals) {
    StringJoiner text = new StringJoiner(", ");
    for (int literal : literals) {
      GroundAggregate aggregate = program.aggregates().get(Math.abs(literal));
      text.add(
          (literal < 0 ? "not " : "")
              + (aggregate == null ? atomTexts[Math.abs(literal)] : aggregate(aggregate)));
    }
    return text.toString();
  }

  /** An element's tuple is its weight and its position, which keeps equal weights apart. */
  private String aggregate(GroundAggregate aggregate) {
    List<SetElement> elements = program.sets().get(aggregate.set());
    StringJoiner set = new StringJoiner(", ", aggregate.function().symbol() + "{", "}");
    for (int i = 0; i < elements.size(); i++) {
      for (List<Integer> condition : elements.get(i).conditions()) {
        set.add("<" + elements.get(i).weight() + "," + i + ":" + conjunction(condition) + ">");
      }
    }
    String left = "";
    List<String> guards = new ArrayList<>();
    aggregate.excluded().forEach(value -> guards.add(" != " + value));
    if (aggregate.lower() == aggregate.upper()) {
      guards.add(" = " + aggregate.lower());
    } else {
      if (aggregate.upper() != Long.MAX_VALUE) {
        guards.add(" <= " + aggregate.upper());
      }
      left = aggregate.lower() == Long.MIN_VALUE ? "" : aggregate.lower() + " <= ";
    }
    if (guards.size() == 2) {
      left = aggregate.excluded().get(0) + " != ";
      guards.remove(0);
    }
    if (guards.isEmpty() && left.isEmpty()) {
      // All that is asked of this MIN or MAX is that it has an element, and the first weighs least.
      guards.add(" >= " + elements.get(0).weight());
    }
    return left + set + String.join("", guards);
  }
}
