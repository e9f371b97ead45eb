package io.herbrand.sql.statement.ddl;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.DropSet;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import io.herbrand.storage.diagnostic.Location;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.SqlIdentifier;

/** Runs CREATE PROGRAM, with the rules in the statement or in a file. */
public record ProgramCommands(NameResolver names) {
  public Catalog create(Statement.CreateProgram create, StatementRun run) {
    return create(create.name(), create.replace(), create.rules(), create.start(), run.catalog());
  }

  public Catalog createFromFile(Statement.CreateProgramFromFile create, StatementRun run) {
    Path file = names.path(create.file());
    String rules = names.at(create.file(), () -> read(file));
    Location start = new Location(file.toString(), 1, 1, "");
    return create(create.name(), create.replace(), rules, start, run.catalog());
  }

  private Catalog create(
      SqlIdentifier identifier, boolean replace, String rules, Location start, Catalog catalog) {
    String name = identifier.getSimple();
    List<ViewOrProgram> old = catalog.findProgram(name).stream().toList();
    if (!replace && !old.isEmpty()) {
      throw names
          .error(identifier, ErrorCode.DUPLICATE_NAME, name + " is already a program")
          .withHint("use CREATE OR REPLACE PROGRAM");
    }
    ViewOrProgram.ProgramText text = new ViewOrProgram.ProgramText(name, rules);
    UnaryOperator<Catalog> add =
        before -> before.edit().withNew(new StoredProgram(text, start, before));
    DropSet dropped = DropSet.of(catalog, List.of(), old);
    return names.at(identifier, () -> catalog.edit().replacing(dropped, add));
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (NoSuchFileException e) {
      throw new HerbrandException(ErrorCode.IO, "there is no file " + file)
          .withHint("a relative name counts from " + Path.of("").toAbsolutePath());
    } catch (CharacterCodingException e) {
      throw new HerbrandException(ErrorCode.BAD_ENCODING, file + " is not in UTF-8");
    } catch (IOException e) {
      throw IoErrors.cannot("read", file, e);
    }
  }
}
