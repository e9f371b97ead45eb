package io.herbrand.cli.rules;

import io.herbrand.cli.sql.ScriptFiles;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.sql.FactQuery;
import io.herbrand.sql.SqlText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;

/**
 * The rules command with -FS, which runs an SQL query on facts. No other class of this package may
 * load SQL.
 */
final class FactQueryRun {
  private static final String QUERY = ".sql";

  private FactQueryRun() {}

  static void print(RulesArguments arguments, InputStream in, PrintStream out, PrintStream err) {
    RunStatistics statistics = new RunStatistics();
    List<Path> files = arguments.files(QUERY);
    if (files.size() != 1) {
      throw new HerbrandException(
              ErrorCode.INVALID_ARGUMENT, "-FS needs one .sql file, but got " + files.size())
          .withHint("run it as in herbrand -FS facts.db query.sql");
    }
    String name = files.get(0).toString();
    FactQuery query =
        new FactQuery(new SqlText(ScriptFiles.textOf(name, "check the file's name"), name, 1));
    Dictionary dictionary = new Dictionary();
    RunContext context = arguments.newContext(err);
    MemoryBudget budget = MemoryBudget.forFacts();
    FileProgram program =
        FileProgram.read(
            arguments.sources(in, QUERY), arguments.settings(), dictionary, budget, context);
    statistics.endPhase("reading");
    FactQuery.Answer answer = query.answer(program, dictionary, arguments.options(), context);
    answer.warnings().forEach(err::println);
    statistics.endPhase("evaluating");
    LinePrinter lines = new LinePrinter(out);
    Iterator<List<String>> rows = answer.rows().iterator();
    while (rows.hasNext() && !lines.hasFailed()) {
      lines.print(String.join(", ", rows.next()));
    }
    out.flush();
    statistics.endPhase("printing");
    if (arguments.wantsStatistics) {
      statistics.printTimes(err);
    }
  }
}
