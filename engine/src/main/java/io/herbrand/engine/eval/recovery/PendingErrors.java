package io.herbrand.engine.eval.recovery;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The errors of components that have failed on their data. A component is computed before it is
 * known whether a row needs it, so its error stands only once a row of a reader gets to it. Where
 * it can, the reader computes the rows that it needs itself, under its own conditions.
 */
public final class PendingErrors {
  /** Rules that read each other twice would grow exponentially. */
  private static final int MAX_UNFOLDED_ATOMS = 64;

  /** Each reader in a chain repeats all that it reads, and a true error must not take long. */
  private static final int MAX_REPETITIONS = 512;

  private final AtomicInteger repetitions = new AtomicInteger();
  private final Map<Predicate, Component> repeatable = new ConcurrentHashMap<>();
  private final Map<Predicate, Rule> unfoldable = new ConcurrentHashMap<>();
  private final AtomicInteger names = new AtomicInteger();
  private final Map<Predicate, HerbrandException> errors = new ConcurrentHashMap<>();

  /** Takes the place of rows that could not be computed. */
  record Raise(HerbrandException error) implements Generator {
    @Override
    public String symbol() {
      return "#error";
    }

    @Override
    public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
      throw error;
    }
  }

  /** Notes the error of an input. */
  public void add(Predicate input, HerbrandException error) {
    errors.put(input, error);
  }

  public void add(Component failed, HerbrandException error) {
    // An unfolded rule has lost its place, so the first report of an error is the better one.
    HerbrandException first =
        failed.reads().stream()
            .map(errors::get)
            .filter(earlier -> earlier != null && earlier.problem().equals(error.problem()))
            .findFirst()
            .orElse(error);
    failed.predicates().forEach(predicate -> errors.put(predicate, first));
    if (!failed.isRecursive()) {
      failed.predicates().forEach(predicate -> repeatable.put(predicate, failed));
      if (failed.rules().size() == 1 && canUnfold(failed.rules().get(0))) {
        unfoldable.put(failed.rules().get(0).head().predicate(), failed.rules().get(0));
      }
    }
  }

  private static boolean canUnfold(Rule rule) {
    return rule.head().predicate().isBag()
        && rule.soleAggregate() == null
        && Effects.isDeterministic(rule)
        && Atoms.in(rule.body()).size() <= MAX_UNFOLDED_ATOMS;
  }

  public boolean hasFailed(Predicate predicate) {
    return errors.containsKey(predicate);
  }

  /**
   * The component of a predicate that has failed, if a reader may still compute a part for itself.
   */
  @Nullable Component repeatable(Predicate predicate) {
    Component failed = repeatable.get(predicate);
    return failed != null && repetitions.incrementAndGet() <= MAX_REPETITIONS ? failed : null;
  }

  /**
   * Asks to compute a part of a failed predicate. Only one reader may do so where a second run
   * could draw other values or break ties in another way.
   */
  boolean claim(Predicate predicate, Component failed) {
    return (failed.transforms().isEmpty()
            && failed.rules().stream().allMatch(Effects::isDeterministic))
        || repeatable.remove(predicate, failed);
  }

  Variable newVariable() {
    return new Variable("@u" + names.incrementAndGet());
  }

  Predicate newCopyOf(Predicate whole) {
    String name = whole.name() + "@needed" + names.incrementAndGet();
    return new Predicate(name, whole.arity(), whole.semantics());
  }

  public boolean isEmpty() {
    return errors.isEmpty();
  }

  /** Raises the error of a predicate that is needed, if it has one. */
  public void raise(Predicate predicate) {
    HerbrandException error = errors.get(predicate);
    if (error != null) {
      throw error;
    }
  }

  public boolean affect(Component reader) {
    return !errors.isEmpty() && !Collections.disjoint(errors.keySet(), reader.reads());
  }

  /** The component with the rule for each atom of a failed predicate that can be unfolded. */
  public Component unfoldedIn(Component reader) {
    return replaceAtoms(
        reader,
        atom -> {
          Rule rule = unfoldable.get(atom.predicate());
          return rule == null ? List.of(atom) : rule.unfoldedAt(atom, this::newVariable);
        });
  }

  /** The component with a {@link Raise} for each atom of a predicate that has failed. */
  public Component raisedIn(Component reader) {
    return replaceAtoms(
        reader,
        atom -> {
          HerbrandException error = errors.get(atom.predicate());
          return List.of(
              error == null
                  ? atom
                  : new Literal.Generate(
                      new Raise(error), List.of(), List.copyOf(Variables.of(atom))));
        });
  }

  private static Component replaceAtoms(Component reader, Function<Atom, List<Literal>> by) {
    return reader.withRules(
        reader.rules().stream().map(rule -> rule.withBody(Atoms.expand(rule.body(), by))).toList());
  }
}
