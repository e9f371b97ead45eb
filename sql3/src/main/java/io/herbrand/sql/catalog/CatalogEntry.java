package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.DefinedPredicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Something with a name that queries and rules can read. */
public interface CatalogEntry {
  QualifiedName name();

  /** What it is, for messages, such as {@code a table}. */
  String kind();

  /** The predicate and columns that a query reads. */
  TypedPredicate forSql();

  /** The predicate and columns that a program reads. */
  default TypedPredicate forRules() {
    return forSql();
  }

  default List<Column> columns() {
    return forSql().columns();
  }

  /** The view that it is, or the program that derives it. */
  default Optional<Definition> maker() {
    return Optional.empty();
  }

  default boolean isView() {
    return maker().filter(maker -> maker.text() instanceof Definition.ViewText).isPresent();
  }

  /** A view or predicate whose definition no longer compiles, so that its columns are unknown. */
  record Invalid(QualifiedName name, InvalidDefinition definition) implements CatalogEntry {
    @Override
    public String kind() {
      return isView() ? "a view" : "a predicate of the " + definition.label();
    }

    @Override
    public TypedPredicate forSql() {
      throw definition.error();
    }

    @Override
    public List<Column> columns() {
      return List.of();
    }

    @Override
    public Optional<Definition> maker() {
      return Optional.of(definition);
    }
  }

  /** A predicate that a program defines, as one of the schemas shows it. */
  record Derived(
      QualifiedName name, DefinedPredicate view, StoredProgram program, ReasoningMode reading)
      implements CatalogEntry {
    private static final Column MODEL = new Column("model", Type.of(Kind.BIGINT), false);

    @Override
    public String kind() {
      return "a predicate of the program " + program.name();
    }

    @Override
    public Optional<Definition> maker() {
      return Optional.of(program);
    }

    @Override
    public TypedPredicate forSql() {
      TypedPredicate source = view.forSql();
      Predicate own = source.predicate();
      String qualified = reading.schema() + "." + own.name();
      if (reading == ReasoningMode.MODELS) {
        return new TypedPredicate(
            Predicate.bag(qualified, own.arity() + 1), withModel(source.columns()));
      }
      return reading == ReasoningMode.BRAVE && program.compiled().guessed().contains(own)
          ? new TypedPredicate(Predicate.set(qualified, own.arity()), source.columns())
          : source;
    }

    @Override
    public TypedPredicate forRules() {
      return reading == ReasoningMode.CAUTIOUS ? view.forRules() : forSql();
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

  /** The table that an UPDATE or DELETE changes, with the slot of each row as a last column. */
  record Numbered(StoredTable table) implements CatalogEntry {
    public static final String ROW = "#row";
    static final String SCHEMA = "#target";

    @Override
    public QualifiedName name() {
      return new QualifiedName(SCHEMA, table.name().name());
    }

    @Override
    public String kind() {
      return table.kind();
    }

    @Override
    public TypedPredicate forSql() {
      List<Column> columns = new ArrayList<>(table.columns());
      columns.add(new Column(ROW, Type.of(Kind.BIGINT), false));
      return new TypedPredicate(Predicate.bag(name().toString(), columns.size()), columns);
    }
  }
}
