package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.List;
import java.util.Set;

/**
 * The rules of a {@code CREATE PROGRAM}, checked and lowered.
 *
 * @param program its rules, the facts among them
 * @param views the predicates that it defines. The caller checks that their names are free.
 * @param reads the predicates that it took from the catalog
 */
public record DatabaseProgram(Program program, List<View> views, Set<Predicate> reads) {
  /**
   * Compiles a text in the database dialect.
   *
   * @param start where the text's first character stands, for messages
   */
  public static DatabaseProgram compile(
      String programName, String text, Location start, Catalog catalog) {
    throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "programs are not supported").at(start);
  }
}
