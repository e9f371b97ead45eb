package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.frontend.planning.PlanningDomain.GroundLaw;
import io.herbrand.engine.frontend.planning.Vocabulary.Kind;
import io.herbrand.engine.ground.AtomTable;
import io.herbrand.engine.ground.Grounding;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.syntax.Condition.Atom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a {@link PlanningDomain} off the ground {@link StepRules}. */
final class DomainReader {
  private final Grounding grounding;
  private final GroundProgram program;
  private final FluentNames names;
  private final Map<String, Integer> fluents = new LinkedHashMap<>();
  private final List<String> actions = new ArrayList<>();
  private final List<GroundLaw> first = new ArrayList<>();
  private final List<GroundLaw> later = new ArrayList<>();
  private final List<GroundLaw> preconditions = new ArrayList<>();

  // What each atom of the ground program is. It has an entry in one of the three.
  private final int[] atoms;
  private final int[] inputs;
  private final @Nullable RuleMarker[] markers;

  private int atomCount;

  DomainReader(Grounding grounding, FluentNames names) {
    this.grounding = grounding;
    this.names = names;
    program = grounding.program();
    atoms = new int[program.atomCount() + 1];
    inputs = new int[atoms.length];
    markers = new RuleMarker[atoms.length];
  }

  PlanningDomain read(Vocabulary vocabulary) {
    vocabulary.declared(Kind.FLUENT).forEach(this::numberFluent);
    vocabulary.declared(Kind.ACTION).forEach(this::numberAction);
    numberOthers();
    for (int rule = 0; rule < program.ruleCount(); rule++) {
      sort(rule);
    }
    return new PlanningDomain(
        List.copyOf(fluents.keySet()), actions, atomCount, first, later, preconditions);
  }

  private void numberFluent(Atom declared) {
    for (Atom literal : List.of(declared, declared.complement())) {
      forEach(StepRole.NOW, literal, (name, atom) -> atoms[atom] = fluent(name));
      forEach(StepRole.BEFORE, literal, (name, atom) -> inputs[atom] = fluent(name));
    }
  }

  private int fluent(String name) {
    return fluents.computeIfAbsent(name, unseen -> fluents.size() + 1);
  }

  private void numberAction(Atom declared) {
    forEach(
        StepRole.DONE,
        declared,
        (name, atom) -> {
          actions.add(name);
          inputs[atom] = fluents.size() + actions.size();
        });
  }

  private void numberOthers() {
    int goal = fluents.size() + 1;
    for (RuleMarker marker : RuleMarker.values()) {
      AtomTable table = grounding.atoms().get(marker.predicate());
      if (table == null || table.size() == 0) {
        continue;
      }
      if (marker == RuleMarker.GOAL) {
        atoms[table.atom(0)] = goal;
      } else {
        markers[table.atom(0)] = marker;
      }
    }
    atomCount = goal + 1;
    for (int atom = 1; atom < atoms.length; atom++) {
      if (atoms[atom] == 0 && inputs[atom] == 0 && markers[atom] == null) {
        atoms[atom] = atomCount++;
      }
    }
  }

  private void forEach(StepRole role, Atom literal, ObjIntConsumer<String> instances) {
    Predicate predicate = role.predicateOf(literal);
    AtomTable table = grounding.atoms().get(predicate);
    for (int row = 0; table != null && row < table.size(); row++) {
      instances.accept(names.of(literal, table, row), table.atom(row));
    }
  }

  private void sort(int rule) {
    int[] body = new int[program.bodySize(rule)];
    Arrays.setAll(body, i -> program.bodyLiteral(rule, i));
    if (program.headSize(rule) > 1) {
      for (int i = 0; i < program.headSize(rule); i++) {
        int action = inputs[program.headAtom(rule, i)] - fluents.size() - 1;
        if (action >= 0) {
          preconditions.add(rule(action, body));
        }
      }
      return;
    }
    boolean constraint = program.headSize(rule) == 0;
    GroundLaw read =
        rule(constraint ? PlanningDomain.VIOLATION : atoms[program.headAtom(rule, 0)], body);
    if (!has(body, RuleMarker.LATER) && read.inputs().length == 0) {
      first.add(read);
    }
    if (!has(body, RuleMarker.FIRST)) {
      later.add(read);
    }
  }

  private boolean has(int[] body, RuleMarker marker) {
    for (int literal : body) {
      if (literal > 0 && markers[literal] == marker) {
        return true;
      }
    }
    return false;
  }

  private GroundLaw rule(int head, int[] body) {
    int[] positive = new int[body.length];
    int[] negative = new int[body.length];
    int[] read = new int[body.length];
    int positives = 0;
    int negatives = 0;
    int reads = 0;
    for (int literal : body) {
      int atom = Math.abs(literal);
      if (inputs[atom] != 0) {
        read[reads++] = Integer.signum(literal) * inputs[atom];
      } else if (literal < 0) {
        negative[negatives++] = atoms[atom];
      } else if (markers[atom] == null) {
        positive[positives++] = atoms[atom];
      }
    }
    return new GroundLaw(
        head,
        Arrays.copyOf(positive, positives),
        Arrays.copyOf(negative, negatives),
        Arrays.copyOf(read, reads));
  }
}
