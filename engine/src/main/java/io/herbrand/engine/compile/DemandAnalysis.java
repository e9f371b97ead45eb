package io.herbrand.engine.compile;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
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
  private final KnownValues known;
  private final Set<Predicate> readWhole = new HashSet<>();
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
    this.known = new KnownValues(rewritten);
    readWhole.addAll(outputs);
    rewritten.transforms().forEach(transform -> readWhole.addAll(transform.inputs()));
    for (Rule rule : rewritten.rules()) {
      addSites(rule.body(), Variables.of(rule.head()), Optional.of(rule.head()));
    }
  }

  /** The program without false bodies and without the inputs of LIMIT 0. It cannot be run. */
  private static Program withoutDeadReads(Program program) {
    return new Program(
        program.rules().stream().map(rule -> rule.with(rule.head(), prune(rule.body()))).toList(),
        program.transforms().stream().filter(each -> each.operator().rowsNeeded() > 0).toList());
  }

  private static List<Literal> prune(List<Literal> body) {
    if (Effects.isPlainlyFalse(body)) {
      return List.of();
    }
    return body.stream()
        .map(
            each ->
                each instanceof Literal.Nested nested
                    ? nested.withBody(prune(nested.body()))
                    : each)
        .toList();
  }

  /** What each atom of a predicate needs of it. */
  List<InputDemand> on(Predicate predicate) {
    List<InputDemand> demands = new ArrayList<>();
    Component component = graph.componentOf(predicate);
    if (readWhole.contains(predicate) || (component != null && component.isRecursive())) {
      demands.add(InputDemand.everything(predicate.arity()));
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
        Set<Term.Variable> outside = new HashSet<>(Variables.readFromBody(nested));
        outside.addAll(nested.inputs());
        addSites(nested.body(), outside, Optional.empty());
      }
    }
  }

  private InputDemand at(Site site) {
    List<Term.Variable> occurrences = Variables.occurrences(site.body());
    List<Integer> columns = new ArrayList<>();
    List<Set<Restriction>> restrictions = new ArrayList<>();
    for (Term argument : site.atom().arguments()) {
      boolean dead =
          argument instanceof Term.Variable variable
              && !site.visible().contains(variable)
              && Collections.frequency(occurrences, variable) == 1;
      if (!dead) {
        columns.add(restrictions.size());
      }
      restrictions.add(dead ? Set.of() : restrictionsOn(argument, site));
    }
    return new InputDemand(columns, restrictions);
  }

  private Set<Restriction> restrictionsOn(Term term, Site site) {
    Set<Restriction> all = new LinkedHashSet<>(Restriction.among(known.of(term, site.body())));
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
}
