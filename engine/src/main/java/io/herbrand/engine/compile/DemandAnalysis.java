package io.herbrand.engine.compile;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the columns and rows of an input that some outputs depend on. In rewritten rules, constants
 * have reached the atoms of views and programs, and dead columns are gone. Other conditions are
 * followed here, from a reader into the rules of a predicate that is not recursive.
 */
final class DemandAnalysis {
  private final DependencyGraph graph;
  private final Map<Predicate, List<Rule>> rulesByHead;
  private final Set<Predicate> readWhole;
  private final Map<Predicate, List<Site>> sites = new HashMap<>();
  private final Map<Predicate, Optional<InputDemand>> found = new HashMap<>();

  /**
   * An atom in its conjunction.
   *
   * @param visible the variables that are read outside of the conjunction
   * @param head what the conjunction derives, unless it is nested
   */
  private record Site(
      Atom atom, List<Literal> body, Set<Term.Variable> visible, Optional<Atom> head) {}

  DemandAnalysis(Program compiled, List<Predicate> outputs) {
    Program rewritten = DependencyGraph.relevantPart(withoutDeadReads(compiled), outputs);
    this.graph = DependencyGraph.of(rewritten);
    this.rulesByHead = rewritten.rulesByHead();
    this.readWhole = new HashSet<>(rewritten.readWhole(outputs));
    for (Rule rule : rewritten.rules()) {
      addSites(rule.body(), Variables.of(rule.head()), Optional.of(rule.head()));
    }
  }

  /** The program without the reads of false bodies and of LIMIT 0. It cannot be run. */
  private static Program withoutDeadReads(Program program) {
    return new Program(
        program.rules().stream().map(DeadReads::cut).toList(),
        program.transforms().stream().filter(each -> each.operator().rowsNeeded() > 0).toList());
  }

  /** What each atom of a predicate needs of it. */
  List<InputDemand> on(Predicate predicate) {
    List<InputDemand> demands = new ArrayList<>();
    Component component = graph.componentOf(predicate);
    if (readWhole.contains(predicate) || (component != null && component.isRecursive())) {
      demands.add(
          new InputDemand(predicate.columns(), Collections.nCopies(predicate.arity(), Set.of())));
    } else {
      sites.getOrDefault(predicate, List.of()).forEach(site -> demands.add(at(site)));
    }
    return demands;
  }

  /** What all atoms of a predicate need of it. Empty if no row matters. */
  private Optional<InputDemand> onAll(Predicate predicate) {
    Optional<InputDemand> demand = found.get(predicate);
    if (demand == null) {
      demand = on(predicate).stream().reduce(InputDemand::or);
      found.put(predicate, demand);
    }
    return demand;
  }

  private void addSites(List<Literal> body, Set<Term.Variable> visible, Optional<Atom> head) {
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        sites
            .computeIfAbsent(atom.predicate(), absent -> new ArrayList<>())
            .add(new Site(atom, body, visible, head));
      } else if (literal instanceof Literal.Nested nested) {
        addSites(nested.body(), Variables.visibleIn(nested), Optional.empty());
      }
    }
  }

  private InputDemand at(Site site) {
    Atom atom = site.atom();
    List<Integer> columns = atom.columnsBoundBy(Variables.used(site.body(), site.visible()));
    List<Set<Restriction>> restrictions =
        new ArrayList<>(Collections.nCopies(atom.arguments().size(), Set.of()));
    for (int column : columns) {
      restrictions.set(column, restrictionsOn(atom.arguments().get(column), site));
    }
    return new InputDemand(columns, restrictions);
  }

  private Set<Restriction> restrictionsOn(Term term, Site site) {
    Set<Restriction> all = new LinkedHashSet<>(Restriction.among(knownValuesOf(term, site.body())));
    if (!(term instanceof Term.Variable)) {
      return all;
    }
    for (Literal literal : site.body()) {
      if (literal instanceof Literal.Test test) {
        all.addAll(Restriction.impliedBy(test.condition(), term));
      }
    }
    Atom head = site.head().orElse(null);
    if (head != null && head.arguments().contains(term)) {
      int column = head.arguments().indexOf(term);
      onAll(head.predicate()).ifPresent(demand -> all.addAll(demand.restrictions().get(column)));
    }
    return all;
  }

  /** The values of a constant, or of a variable that facts bind, as an IN list does. Else none. */
  private List<Value> knownValuesOf(Term term, List<Literal> body) {
    if (term instanceof Term.Constant constant) {
      return List.of(constant.value());
    }
    for (Literal literal : body) {
      if (literal instanceof Atom atom && atom.arguments().contains(term)) {
        List<Value> values = constantsIn(atom.predicate(), atom.arguments().indexOf(term));
        if (!values.isEmpty()) {
          return values;
        }
      }
    }
    return List.of();
  }

  /** The values of a column that every rule of the predicate fills with a constant. Else none. */
  private List<Value> constantsIn(Predicate predicate, int column) {
    List<Value> values = new ArrayList<>();
    for (Rule rule : rulesByHead.getOrDefault(predicate, List.of())) {
      if (!(rule.head().arguments().get(column) instanceof Term.Constant constant)) {
        return List.of();
      }
      values.add(constant.value());
    }
    return values;
  }
}
