package io.herbrand.sql.query;

import io.herbrand.engine.Technique;
import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.program.DatabaseProgram;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.table.TableAccess;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The linked search for the answer sets of one program. It is grounded once, for all that a query
 * reads of it.
 *
 * @param part the rules that decide the shown predicates
 * @param enumerated those of them whose rows are wanted model by model
 * @param below what those rules read
 * @param needs the rules of {@code below} in compiled form, if a table or a bound on models depends
 *     on what they need. They do not run, as the grounder compiles them together with its own.
 */
record ProgramSearch(
    StoredProgram program,
    DatabaseProgram.Part part,
    List<Predicate> shown,
    Set<Predicate> enumerated,
    LinkedQuery below,
    @Nullable CompiledProgram needs) {

  /** Those that a query needs, itself or through other searches. */
  static List<ProgramSearch> neededBy(LinkedQuery query, TableAccess access, ResultReuse reuse) {
    List<ProgramSearch> searches = new ArrayList<>();
    if (query.searched().isEmpty()) {
      return searches;
    }
    List<LinkedQuery> readers = new ArrayList<>(List.of(query));
    // The readers of a program come later in the catalog, so going backwards meets them first.
    List<ViewOrProgram> definitions = new ArrayList<>(access.catalog().definitions());
    Collections.reverse(definitions);
    for (ViewOrProgram definition : definitions) {
      Optional<StoredProgram> read =
          readers.stream()
              .flatMap(reader -> reader.searched().stream())
              .filter(program -> program.label().equals(definition.label()))
              .findFirst();
      if (read.isPresent()) {
        ProgramSearch search = link(read.get(), readers, access, reuse);
        searches.add(search);
        readers.add(search.below());
      }
    }
    return searches;
  }

  private static ProgramSearch link(
      StoredProgram program, List<LinkedQuery> readers, TableAccess access, ResultReuse reuse) {
    Set<Predicate> shown = new LinkedHashSet<>();
    Set<Predicate> enumerated = new HashSet<>();
    for (LinkedQuery reader : readers) {
      for (Map.Entry<Predicate, ProgramPredicate> solved : reader.solved().entrySet()) {
        ProgramPredicate entry = solved.getValue();
        if (entry.program().equals(program)) {
          Predicate own = LinkedQuery.ownForm(solved.getKey(), entry);
          shown.add(own);
          if (entry.mode() == ReasoningMode.MODELS) {
            enumerated.add(own);
          }
        }
      }
    }
    DatabaseProgram.Part part = program.compiled().partFor(shown);
    LinkedQuery below = Linker.link(new Program(List.of()), part.reads(), access.catalog(), reuse);
    CompiledProgram needs =
        below.readsOutside(access.catalog()) || !below.models().isEmpty()
            ? CompiledProgram.compile(
                below.toCompile(access.catalog()), Set.of(), part.reads(), Set.of(), Technique.ALL)
            : null;
    return new ProgramSearch(program, part, List.copyOf(shown), enumerated, below, needs);
  }
}
