package io.herbrand.sql.facts;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.CatalogStorage;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The relations of {@code DATALOG SCHEMA} as the tables that the query reads. A column whose values
 * have one SQL type gets it. Any other is a VARCHAR, in which numbers stay numbers.
 */
public final class FactTables {

  private final Dictionary ofRules;
  private final TermTexts terms;
  private final Catalog catalog;

  /** Copies the facts, which are in the words of a dictionary of their own. */
  public FactTables(
      List<FactDeclaration> relations,
      DeclaredFacts facts,
      Dictionary ofRules,
      ValueNotation notation) {
    this.ofRules = ofRules;
    Map<FactDeclaration, long[][]> contents = new LinkedHashMap<>();
    Set<Long> words = new LinkedHashSet<>();
    for (FactDeclaration relation : relations) {
      Relation rows = facts.rows().get(relation);
      long[][] columns = new long[relation.columns().size()][];
      Arrays.setAll(columns, i -> rows == null ? new long[0] : rows.readAll(i));
      contents.put(relation, columns);
      for (long[] column : columns) {
        for (long word : column) {
          if (isTextInSql(word)) {
            words.add(word);
          }
        }
      }
    }
    CatalogStorage storage = CatalogStorage.inMemory();
    terms = new TermTexts(words, ofRules, notation, storage.dictionary());
    List<CatalogEntry> tables = new ArrayList<>();
    contents.forEach((relation, columns) -> tables.add(table(relation, columns)));
    catalog = TableKinds.catalogOf(tables, storage);
  }

  public Catalog catalog() {
    return catalog;
  }

  /** A value of an answer as a program would write it. */
  public String write(Value value) {
    return terms.write(value);
  }

  private static boolean isTextInSql(long word) {
    return Words.isSymbol(word)
        || Words.isText(word)
        || Words.isCompound(word)
        || Words.isSequence(word);
  }

  private CatalogEntry table(FactDeclaration relation, long[][] words) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < words.length; i++) {
      columns.add(column(relation.columns().get(i), words[i]));
    }
    // A fact that is written twice is one row. Equal rows get one number, and numbers count up.
    int[] numbers = new int[words[0].length];
    new KeyTable(words.length, MemoryBudget.unlimited()).intern(words, numbers.length, numbers);
    Table.Appender table = Table.empty(columns).append();
    long[] row = new long[words.length];
    int distinct = 0;
    for (int at = 0; at < numbers.length; at++) {
      if (numbers[at] == distinct) {
        distinct++;
        for (int i = 0; i < row.length; i++) {
          row[i] = terms.translate(words[i][at]);
        }
        table.add(row);
      }
    }
    return TableKinds.stored(QualifiedName.of(relation.name()), table.finish());
  }

  private Column column(String name, long[] words) {
    Set<Kind> kinds = new LinkedHashSet<>();
    boolean nullable = false;
    for (long word : words) {
      if (word == Words.NULL) {
        nullable = true;
      } else {
        kinds.add(kindOf(word));
      }
    }
    if (kinds.contains(Kind.DECIMAL)) {
      kinds.remove(Kind.BIGINT);
    }
    Type type = kinds.size() == 1 ? Type.of(kinds.iterator().next()) : CalciteTypes.TEXT;
    return new Column(name, type, nullable);
  }

  /** Only loaded and imported rows have more than integers and texts. */
  private Kind kindOf(long word) {
    if (Words.isSmallInt(word)) {
      return Kind.BIGINT;
    }
    return isTextInSql(word) ? Kind.VARCHAR : BoundValue.of(ofRules.decode(word)).type().kind();
  }
}
