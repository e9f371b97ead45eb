package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.Source;
import io.herbrand.engine.lower.View;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.util.List;

/** Something with a name that queries and rules can read. */
public sealed interface Entry {
  String name();

  /** The predicate and columns that a query reads. */
  Source forSql();

  /** The predicate and columns that a program reads. */
  Source forRules();

  default List<Column> columns() {
    return forSql().columns();
  }

  /** A table, as one version of its rows. */
  record Stored(String name, Table table, List<UniqueKey> keys) implements Entry {
    public Stored {
      keys = List.copyOf(keys);
    }

    @Override
    public Source forSql() {
      return new Source(Predicate.bag(name, table.columns().size()), table.columns());
    }

    @Override
    public Source forRules() {
      return forSql();
    }

    /** This table with rows appended, if they keep its keys unique. For the one writer alone. */
    public Stored grownTo(Table grown, Dictionary dictionary, Cancellation cancellation) {
      for (UniqueKey key : keys) {
        key.check(grown, table.rows().size(), dictionary, cancellation);
      }
      return new Stored(name, grown, keys);
    }
  }

  /** A predicate that a program defines. */
  record Derived(View view, String program) implements Entry {
    @Override
    public String name() {
      return view.name();
    }

    @Override
    public Source forSql() {
      return view.forSql();
    }

    @Override
    public Source forRules() {
      return view.forRules();
    }
  }
}
