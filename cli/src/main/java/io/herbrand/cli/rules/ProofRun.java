package io.herbrand.cli.rules;

import io.herbrand.cli.text.ProofFormat;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.proof.FileProofs;
import io.herbrand.engine.proof.ProofStep;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;

/** The rules command with -why, which draws the proof of one atom. */
final class ProofRun {
  private ProofRun() {}

  static void print(
      String atom, RulesArguments arguments, InputStream in, PrintStream out, PrintStream err) {
    Dictionary dictionary = new Dictionary();
    RunContext context = arguments.newContext(err);
    FileProgram program =
        FileProgram.read(
            arguments.sources(in),
            FileProofs.asking(atom),
            arguments.settings(),
            dictionary,
            MemoryBudget.forFacts(),
            context);
    program.warnings().forEach(err::println);
    List<ProofStep> steps = FileProofs.explain(program, dictionary, arguments.options(), context);
    Consumer<String> lines = line -> out.append(line).append('\n');
    if (arguments.wantsDot) {
      ProofFormat.dot(steps, lines);
    } else {
      ProofFormat.tree(steps, lines);
    }
  }
}
