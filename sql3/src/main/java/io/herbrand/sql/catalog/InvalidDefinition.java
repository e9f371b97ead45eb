package io.herbrand.sql.catalog;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import java.util.Set;

/**
 * A stored view or program that an earlier version accepted, and that no longer compiles. It keeps
 * its names and its text, so it can be listed, replaced and dropped. Only reading it fails.
 */
public record InvalidDefinition(ViewOrProgram stored, HerbrandException cause)
    implements ViewOrProgram {
  @Override
  public Text text() {
    return stored.text();
  }

  /** Each call gives them new ids, which does no harm, as nothing can read them. */
  @Override
  public List<CatalogEntry> entries() {
    return names().stream()
        .<CatalogEntry>map(name -> new CatalogEntry.Invalid(ObjectId.next(), name, this))
        .toList();
  }

  @Override
  public List<QualifiedName> names() {
    return stored.names();
  }

  @Override
  public Set<QualifiedName> reads() {
    return stored.reads();
  }

  @Override
  public ViewOrProgram recompiled(Catalog catalog) {
    return stored.recompiled(catalog);
  }

  /** What reading it raises. Where only an input is at fault, the hint is to mend that one. */
  HerbrandException error() {
    String hint = cause.hint();
    if (cause.code() != ErrorCode.INVALID_DEFINITION || hint == null) {
      hint =
          (hint == null ? "" : hint + ". ")
              + "information_schema.%s has the text of the %s; mend it with CREATE OR REPLACE, or drop it"
                  .formatted(text() instanceof ViewText ? "views" : "programs", label());
    }
    return new HerbrandException(
            ErrorCode.INVALID_DEFINITION,
            "the " + label() + " is no longer valid: " + cause.problem())
        .at(cause.location())
        .withHint(hint);
  }
}
