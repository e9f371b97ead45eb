package io.herbrand.sql.catalog;

import java.util.List;
import java.util.Set;

/** A view or a program in the catalog. It makes entries from other entries, and holds no rows. */
public sealed interface ViewOrProgram
    permits StoredView, StoredProgram, DeferredDefinition, InvalidDefinition {
  /** What the user wrote, from which it can be compiled again. */
  sealed interface Text {
    /** See {@link ViewOrProgram#label}. */
    String label();
  }

  /** The whole CREATE VIEW statement. */
  record ViewText(QualifiedName name, String statement) implements Text {
    @Override
    public String label() {
      return "view " + name;
    }
  }

  /** The rules of a program. */
  record ProgramText(String name, String rules) implements Text {
    @Override
    public String label() {
      return "program " + name;
    }
  }

  Text text();

  /** Its kind and name, such as {@code view v}, which no other definition has. */
  default String label() {
    return text().label();
  }

  /** The entries that it makes. */
  List<CatalogEntry> entries();

  /** The names of {@link #entries}. */
  default List<QualifiedName> names() {
    return entries().stream().map(CatalogEntry::name).toList();
  }

  /** The entries that its text names. */
  Set<QualifiedName> reads();

  /** The same text, checked against a catalog in which something that it reads was replaced. */
  ViewOrProgram recompiled(Catalog catalog);
}
