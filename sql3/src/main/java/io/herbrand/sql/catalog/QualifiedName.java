package io.herbrand.sql.catalog;

import io.herbrand.storage.value.Quoting;
import java.util.Comparator;
import java.util.regex.Pattern;

/** The name of a table, view, predicate or index, with its schema. */
public record QualifiedName(String schema, String name) implements Comparable<QualifiedName> {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_]+");
  private static final Comparator<QualifiedName> ORDER =
      Comparator.comparing(QualifiedName::schema).thenComparing(QualifiedName::name);

  /** A name in the default schema. */
  public static QualifiedName of(String name) {
    return new QualifiedName(Catalog.SCHEMA, name);
  }

  /** Another name in the same schema. */
  public QualifiedName sibling(String other) {
    return new QualifiedName(schema, other);
  }

  @Override
  public int compareTo(QualifiedName other) {
    return ORDER.compare(this, other);
  }

  /** No two names print alike, so this can name a predicate. */
  @Override
  public String toString() {
    return schema.equals(Catalog.SCHEMA) ? quoted(name) : quoted(schema) + "." + quoted(name);
  }

  private static String quoted(String part) {
    return Quoting.nameUnless(PLAIN, part);
  }
}
