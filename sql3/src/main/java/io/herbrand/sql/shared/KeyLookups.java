package io.herbrand.sql.shared;

import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.engine.Technique;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.rewrite.Rewriter;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the keys of the only rows that a query can depend on. It looks at the rewritten rules,
 * where constants have reached the atoms of views and programs.
 */
public final class KeyLookups {
  private static final int MAX_KEYS_PER_ATOM = 10_000;

  private final Program program;
  private final List<Predicate> outputs;
  private final KnownValues known;

  public KeyLookups(Program program, List<Predicate> outputs) {
    Set<Technique> passes = EnumSet.of(Technique.INLINING, Technique.MAGIC_SETS);
    this.program = Rewriter.rewrite(program, Map.of(), outputs, passes).program();
    this.outputs = outputs;
    this.known = new KnownValues(this.program);
  }

  /** Empty if any row of the table may matter. */
  public Optional<Set<String>> keysOf(Predicate table, SharedFile file) {
    if (outputs.contains(table)
        || program.transforms().stream().anyMatch(each -> each.inputs().contains(table))) {
      return Optional.empty();
    }
    Set<String> keys = new LinkedHashSet<>();
    for (Rule rule : program.rules()) {
      if (!Atoms.in(rule.body(), Set.of(table)).isEmpty()
          && !collect(rule.body(), table, file, keys)) {
        return Optional.empty();
      }
    }
    return Optional.of(keys);
  }

  /** Adds the keys that a body reads, and returns false if they are not known. */
  private boolean collect(List<Literal> body, Predicate table, SharedFile file, Set<String> keys) {
    for (Literal literal : body) {
      if (literal instanceof Literal.Nested nested && !collect(nested.body(), table, file, keys)) {
        return false;
      }
      if (literal instanceof Atom atom && atom.predicate().equals(table)) {
        Optional<List<List<Value>>> rows = candidates(atom, body, file);
        if (rows.isEmpty()) {
          return false;
        }
        rows.get().forEach(row -> keyOf(row, file).ifPresent(keys::add));
      }
    }
    return true;
  }

  /** A row for each combination of the values that the key's columns can have. */
  private Optional<List<List<Value>>> candidates(Atom atom, List<Literal> body, SharedFile file) {
    List<List<Value>> rows = List.of(Collections.nCopies(atom.arguments().size(), Value.NULL));
    for (int column : file.key()) {
      List<Value> values = known.of(atom.arguments().get(column), body);
      if (values.isEmpty() || (long) rows.size() * values.size() > MAX_KEYS_PER_ATOM) {
        return Optional.empty();
      }
      List<List<Value>> extended = new ArrayList<>();
      for (List<Value> row : rows) {
        for (Value value : values) {
          List<Value> copy = new ArrayList<>(row);
          copy.set(column, value);
          extended.add(copy);
        }
      }
      rows = extended;
    }
    return Optional.of(rows);
  }

  /** Empty if no row can have these values. A cast may name another row, which no atom matches. */
  private static Optional<String> keyOf(List<Value> row, SharedFile file) {
    try {
      for (int column : file.key()) {
        row.set(column, Coercion.toType(row.get(column), file.columns().get(column).type()));
      }
      return Optional.of(file.keyOf(row));
    } catch (HerbrandException e) {
      return Optional.empty();
    }
  }
}
