package io.herbrand.engine.syntax;

import io.herbrand.engine.syntax.PlanningProgram.Form;
import io.herbrand.engine.syntax.RuleToken.Kind;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Parses the planning language K. Its words are not reserved: {@code total(3)} is a fluent.
 *
 * <pre>
 * program     = {("fluents" | "actions") ":" {declaration} | ("always" | "initially") ":" {rule}
 *             | "goal" ":" literals "?" ["(" integer ")"] | "noConcurrency." | "securePlan."}
 * declaration = atom ["requires" literals] ["costs" term ["where" literals]] "."
 * rule        = ["caused" | "inertial" | "default" | "total"] atom ["if" literals] [past] "."
 *             | ("executable" | "nonexecutable") atom ["if" literals] "."
 *             | "forbidden" [literals] [past] "."
 * past        = "after" literals
 * </pre>
 */
public final class PlanningParser {
  private static final String SECTION_HINT =
      "the sections are fluents:, actions:, always:, initially: and goal:";
  private static final String GOAL_HINT = "write it as goal: on(a,b), not on(c,a) ? (3)";

  private enum Section {
    NONE,
    FLUENTS,
    ACTIONS,
    ALWAYS,
    INITIALLY
  }

  private final TokenStream tokens;
  private final TermParser terms;
  private final ConditionParser conditions;
  private final Collected program;

  /** What the texts have said so far. */
  private static final class Collected {
    final List<PlanningProgram.Declaration> declarations = new ArrayList<>();
    final List<PlanningProgram.Law> laws = new ArrayList<>();
    final List<PlanningProgram.Goal> goals = new ArrayList<>();
    boolean concurrent = true;
    boolean secure;
    Section section = Section.NONE;
  }

  private PlanningParser(Lexer lexer, NamedConstants constants, Collected program) {
    this.program = program;
    tokens = new TokenStream(lexer);
    terms = new TermParser(tokens, constants);
    conditions = new ConditionParser(tokens, terms, List.of());
  }

  /** Reads the texts as one, so a section may go on in the next. */
  public static PlanningProgram parse(List<ProgramSource> sources, NamedConstants constants) {
    Collected all = new Collected();
    for (ProgramSource source : sources) {
      try (Lexer lexer = new Lexer(source)) {
        new PlanningParser(lexer, constants, all).read();
      }
    }
    return new PlanningProgram(all.declarations, all.laws, all.goals, all.concurrent, all.secure);
  }

  private void read() {
    while (!tokens.at(Kind.END)) {
      Location location = tokens.current().location();
      if (atWord("goal") && TokenStream.isColon(tokens.following())) {
        program.goals.add(goal());
      } else if (tokens.current().isWord() && TokenStream.isColon(tokens.following())) {
        program.section = section();
      } else {
        statement();
        tokens.expect(Kind.DOT, "'.'", fullStopHint());
      }
      terms.checkBestValues(new ProgramStatement.Question(List.of(), location));
    }
  }

  private Section section() {
    RuleToken name = tokens.take();
    tokens.acceptColon();
    return switch (name.text()) {
      case "fluents" -> Section.FLUENTS;
      case "actions" -> Section.ACTIONS;
      case "always" -> Section.ALWAYS;
      case "initially" -> Section.INITIALLY;
      default ->
          throw TokenStream.error("there is no section " + name.text(), name.location())
              .withHint(SECTION_HINT + "; rules with :- belong in a background file");
    };
  }

  private String fullStopHint() {
    return switch (program.section) {
      case FLUENTS -> "a fluent is declared as in on(B,L) requires block(B), place(L).";
      case ACTIONS -> "an action is declared as in go(X) requires town(X) costs C where toll(X,C).";
      case NONE, ALWAYS, INITIALLY -> "a rule is written as in caused f if g, not h after a.";
    };
  }

  private void statement() {
    if (tokens.accept(Kind.NAME, "noConcurrency")) {
      program.concurrent = false;
    } else if (tokens.accept(Kind.NAME, "securePlan")) {
      program.secure = true;
    } else if (tokens.at(Kind.KEYWORD)) {
      throw tokens.unexpected(
          "a statement of K", "#const, #maxint and other directives belong in a background file");
    } else {
      switch (program.section) {
        case NONE -> throw tokens.unexpected("a section", SECTION_HINT);
        case FLUENTS, ACTIONS -> program.declarations.add(declaration());
        case ALWAYS, INITIALLY -> program.laws.add(rule());
      }
    }
  }

  private PlanningProgram.Declaration declaration() {
    boolean isAction = program.section == Section.ACTIONS;
    Condition.Atom atom = conditions.atom();
    List<Condition> requires = literalsAfter("requires");
    WrittenTerm cost = isAction && tokens.accept(Kind.NAME, "costs") ? terms.term() : null;
    List<Condition> where = cost == null ? List.of() : literalsAfter("where");
    return new PlanningProgram.Declaration(isAction, atom, requires, cost, where);
  }

  private PlanningProgram.Law rule() {
    RuleToken first = tokens.current();
    if (atWord("forbidden") && tokens.following().kind() != Kind.OPEN_PAREN) {
      tokens.take();
      boolean empty = atWord("after") || tokens.at(Kind.DOT);
      return causation(Form.CAUSED, null, empty ? List.of() : literals(), first);
    }
    if (atKeyword("executable") || atKeyword("nonexecutable")) {
      refuseInitially(tokens.take());
      Form form = first.text().equals("executable") ? Form.EXECUTABLE : Form.NONEXECUTABLE;
      Condition.Atom action = conditions.atom();
      return new PlanningProgram.Law(
          form, false, action, literalsAfter("if"), List.of(), action.location());
    }
    Form form = form();
    Condition.Atom head =
        form == Form.CAUSED && tokens.accept(Kind.NAME, "false") ? null : conditions.atom();
    return causation(form, head, literalsAfter("if"), first);
  }

  private Form form() {
    if (atKeyword("inertial")) {
      refuseInitially(tokens.take());
      return Form.INERTIAL;
    }
    if (atKeyword("default") || atKeyword("total")) {
      return tokens.take().text().equals("total") ? Form.TOTAL : Form.DEFAULT;
    }
    if (atKeyword("caused")) {
      tokens.take();
    }
    return Form.CAUSED;
  }

  private PlanningProgram.Law causation(
      Form form, Condition.@Nullable Atom head, List<Condition> condition, RuleToken first) {
    if (atWord("after")) {
      refuseInitially(tokens.current());
    }
    return new PlanningProgram.Law(
        form,
        program.section == Section.INITIALLY,
        head,
        condition,
        literalsAfter("after"),
        first.location());
  }

  private void refuseInitially(RuleToken word) {
    if (program.section == Section.INITIALLY) {
      throw TokenStream.error(
              "'" + word.text() + "' cannot stand under initially:", word.location())
          .withHint("no step comes before the first state; move this statement to always:");
    }
  }

  private PlanningProgram.Goal goal() {
    Location location = tokens.take().location();
    tokens.acceptColon();
    List<Condition> literals = literals();
    tokens.expect(Kind.QUESTION_MARK, "',' or '?'", GOAL_HINT);
    OptionalInt length = OptionalInt.empty();
    if (tokens.accept(Kind.OPEN_PAREN)) {
      length = OptionalInt.of(length());
      tokens.expect(Kind.CLOSE_PAREN, "')'", GOAL_HINT);
    }
    tokens.accept(Kind.DOT);
    program.section = Section.NONE;
    return new PlanningProgram.Goal(literals, length, location);
  }

  private int length() {
    Location location = tokens.current().location();
    if (terms.term() instanceof WrittenTerm.Constant numeral
        && numeral.value() instanceof Value.Int whole
        && whole.value() >= 0
        && whole.value() <= Integer.MAX_VALUE) {
      return (int) whole.value();
    }
    throw TokenStream.error("the length of a plan must be an integer from 0 to 2^31-1", location)
        .withHint(GOAL_HINT);
  }

  private List<Condition> literalsAfter(String word) {
    return tokens.accept(Kind.NAME, word) ? literals() : List.of();
  }

  private List<Condition> literals() {
    List<Condition> literals = conditions.conjunction();
    for (Condition literal : literals) {
      Condition positive = literal.positive();
      if (positive instanceof Condition.Aggregate
          || positive instanceof Condition.GroundAggregate) {
        throw TokenStream.error("the language K has no aggregates", positive.location())
            .withHint("compute it in a rule of the background, and use that rule's predicate");
      }
    }
    return literals;
  }

  /** Whether the word begins a statement about the atom that follows, and is no atom itself. */
  private boolean atKeyword(String word) {
    if (!atWord(word)) {
      return false;
    }
    RuleToken next = tokens.following();
    if (next.isWord()) {
      return !next.text().equals("if") && !next.text().equals("after");
    }
    return next.kind() != Kind.OPEN_PAREN && next.kind() != Kind.DOT;
  }

  private boolean atWord(String word) {
    return tokens.current().is(Kind.NAME, word);
  }
}
