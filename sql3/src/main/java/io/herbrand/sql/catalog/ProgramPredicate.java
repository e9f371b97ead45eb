package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.DefinedPredicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A predicate that a program defines, as the catalog entry that one reasoning mode makes of it. */
public record ProgramPredicate(
    ObjectId id,
    QualifiedName name,
    DefinedPredicate defined,
    StoredProgram program,
    ReasoningMode mode)
    implements CatalogEntry {
  private static final Column MODEL = new Column("model", Type.of(Kind.BIGINT), false);

  @Override
  public String kind() {
    return "a predicate of the program " + program.name();
  }

  @Override
  public Optional<ViewOrProgram> maker() {
    return Optional.of(program);
  }

  @Override
  public Set<QualifiedName> inputs() {
    return program.readsOf(defined.forSql().predicate());
  }

  @Override
  public TypedPredicate forSql() {
    TypedPredicate source = defined.forSql();
    Predicate own = source.predicate();
    String qualified = mode.schema() + "." + own.name();
    if (mode == ReasoningMode.MODELS) {
      return new TypedPredicate(
          Predicate.bag(qualified, own.arity() + 1), withModel(source.columns()));
    }
    return mode == ReasoningMode.BRAVE && program.compiled().guessed().contains(own)
        ? new TypedPredicate(Predicate.set(qualified, own.arity()), source.columns())
        : source;
  }

  @Override
  public TypedPredicate forRules() {
    return mode == ReasoningMode.CAUTIOUS ? defined.forRules() : forSql();
  }

  /** A column of the predicate's own that is called {@code model} gives way. */
  private static List<Column> withModel(List<Column> own) {
    List<String> taken = own.stream().map(Column::name).toList();
    List<Column> columns = new ArrayList<>(List.of(MODEL));
    for (Column column : own) {
      String name = column.name();
      if (name.equals(MODEL.name())) {
        while (taken.contains(name)) {
          name += "_";
        }
      }
      columns.add(new Column(name, column.type(), column.nullable()));
    }
    return columns;
  }
}
