package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The rows that a program brings along: its ground facts and the files that it loads. */
public final class ProgramInputs {
  private final Dictionary dictionary;
  private final MemoryBudget budget;
  private final Map<PredicateSignature, Facts> facts = new LinkedHashMap<>();
  private final List<Batch> batches = new ArrayList<>();

  private record Facts(Rows rows, Type[] types, long[] row) {}

  /** Rows from one place, whose types may be narrower than those of their predicate. */
  private record Batch(PredicateSignature signature, Relation rows, Type[] types) {}

  public ProgramInputs(Dictionary dictionary, MemoryBudget budget) {
    this.dictionary = dictionary;
    this.budget = budget;
  }

  /** Adds a fact, whose arguments as they were written are empty if no text holds it. */
  public void addFact(PredicateSignature signature, List<WrittenTerm> written, List<Value> values) {
    Facts known = facts.get(signature);
    if (known == null) {
      int arity = signature.arity();
      known = new Facts(new Rows(arity, budget), new Type[arity], new long[arity]);
      Arrays.fill(known.types(), TypeLattice.NONE);
      facts.put(signature, known);
      batches.add(new Batch(signature, known.rows(), known.types()));
    }
    for (int i = 0; i < values.size(); i++) {
      Type type =
          written.isEmpty()
              ? TypeLattice.ofConstant(values.get(i))
              : ProgramConstants.typeOf(written.get(i), values.get(i));
      known.types()[i] = TypeLattice.union(known.types()[i], type);
      known.row()[i] = dictionary.encode(values.get(i));
    }
    known.rows().add(known.row());
  }

  public void addTable(PredicateSignature signature, Table table) {
    List<String> names = new ArrayList<>();
    Type[] types = new Type[signature.arity()];
    for (Column column : table.columns()) {
      types[names.size()] = table.rows().size() == 0 ? TypeLattice.NONE : column.type();
      names.add(column.name());
    }
    signature.addHeader(names);
    batches.add(new Batch(signature, table.rows(), types));
  }

  /** Stands in for rows that another system holds, whose columns have types even if it has none. */
  public void addExternal(PredicateSignature signature, List<Column> columns) {
    signature.addHeader(columns.stream().map(Column::name).toList());
    Type[] types =
        columns.stream()
            .map(
                column -> column.type().equals(TypeLattice.TERM) ? TypeLattice.NONE : column.type())
            .toArray(Type[]::new);
    batches.add(new Batch(signature, new Rows(types.length, budget), types));
  }

  /** Makes the types of the rows known to their predicates. */
  public void declareTypes() {
    for (Batch batch : batches) {
      for (int i = 0; i < batch.types().length; i++) {
        batch.signature().widen(i, batch.types()[i]);
      }
    }
  }

  /**
   * The rows by predicate, in the order of their adding, once the types are final. Rows that need
   * converting, or whose predicate has rows from another place, get a predicate of their own and a
   * rule in {@code rules}.
   */
  public Map<Predicate, Relation> relations(List<Rule> rules, UnaryOperator<Predicate> receivers) {
    Map<Predicate, Relation> relations = new LinkedHashMap<>();
    for (Batch batch : batches) {
      PredicateSignature signature = batch.signature();
      Predicate target = receivers.apply(signature.predicate());
      Predicate own = Predicate.set(target.name() + "#" + relations.size(), target.arity());
      Literal.Atom row = Atoms.open(own);
      List<Term> stored = new ArrayList<>();
      for (int i = 0; i < target.arity(); i++) {
        LoweredTerm value = LoweredTerm.of(row.arguments().get(i), batch.types()[i]);
        stored.add(value.storedAs(signature.type(i)).term());
      }
      if (stored.equals(row.arguments()) && !relations.containsKey(target)) {
        relations.put(target, batch.rows());
      } else {
        relations.put(own, batch.rows());
        rules.add(new Rule(new Literal.Atom(target, stored), List.of(row), signature.location()));
      }
    }
    return relations;
  }
}
