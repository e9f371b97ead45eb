package io.herbrand.sql.statement.ddl;

import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.sql.SqlIdentifier;

/** Checks what CREATE SHARED TABLE says beyond CREATE TABLE: its key, its file and its options. */
record SharedTableCommand(NameResolver names) {
  private static final String CAPACITY = "capacity";
  private static final String ROW_BYTES = "row_bytes";
  private static final Map<String, Long> LIMITS =
      Map.of(CAPACITY, 1_000_000_000L, ROW_BYTES, 10_000_000L);

  /** Makes the file, or checks the one that is there. */
  TableSource create(
      TableDefinition declared, Statement.CreateSharedTable create, StatementRun run) {
    checkKeys(create.table());
    Map<String, Long> options = options(create);
    Path path = names.at(create.file(), () -> resolve(names.path(create.file())));
    return TableKinds.shared(
        declared,
        path,
        names.source().locate(create.file()),
        options.get(CAPACITY),
        options.get(ROW_BYTES),
        run.access());
  }

  private void checkKeys(Statement.CreateTable create) {
    for (Statement.Key key : create.keys()) {
      if (!key.primary()) {
        throw names
            .error(key.columns().get(0), ErrorCode.NOT_SUPPORTED, "a shared table has no UNIQUE")
            .withHint("other processes could not keep it; only the PRIMARY KEY is unique");
      }
    }
    if (create.keys().isEmpty()) {
      throw names
          .error(create.name(), ErrorCode.INVALID_STATEMENT, "a shared table needs a PRIMARY KEY")
          .withHint("write PRIMARY KEY after a column's type, or PRIMARY KEY (a, b) at the end");
    }
  }

  private Map<String, Long> options(Statement.CreateSharedTable create) {
    Map<String, Long> options = new HashMap<>();
    for (Statement.CopyOption option : create.options()) {
      String name = option.name().getSimple();
      Long limit = LIMITS.get(name);
      if (limit == null) {
        throw names
            .invalid(option, "there is no option " + name)
            .withHint("a shared table takes (CAPACITY rows, ROW_BYTES bytes)");
      }
      String digits = option.value() instanceof SqlIdentifier word ? word.getSimple() : "";
      long number = digits.matches("[0-9]{1,18}") ? Long.parseLong(digits) : 0;
      if (number < 1 || number > limit) {
        throw names.invalid(option, name + " must be a whole number from 1 to " + limit);
      }
      if (options.put(name, number) != null) {
        throw names.invalid(option, name + " is given twice");
      }
    }
    return options;
  }

  /** Without links, so that one file has one path, whatever the working directory is later. */
  private static Path resolve(Path written) {
    Path path = written.toAbsolutePath();
    Path directory = path.getParent();
    try {
      return directory == null || Files.exists(path)
          ? path.toRealPath()
          : directory.toRealPath().resolve(path.getFileName());
    } catch (IOException e) {
      throw new HerbrandException(ErrorCode.IO, "cannot find the directory " + directory);
    }
  }
}
