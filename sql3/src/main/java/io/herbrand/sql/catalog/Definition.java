package io.herbrand.sql.catalog;

import java.util.List;
import java.util.Set;

/** A view or a program: it makes entries from other entries, and holds no rows. */
public sealed interface Definition permits StoredView, StoredProgram {
  /** Its kind and name, such as {@code view v}, which no other definition has. */
  String label();

  /** The entries that it makes. */
  List<Entry> entries();

  /** The entries that its text names. */
  Set<QualifiedName> reads();

  /** The same text, checked against a catalog in which something that it reads was replaced. */
  Definition recompiled(Catalog catalog);
}
