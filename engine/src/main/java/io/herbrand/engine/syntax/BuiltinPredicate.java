package io.herbrand.engine.syntax;

import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** The predicates that a program cannot define, apart from the comparisons. */
public enum BuiltinPredicate {
  ADD("+", 3),
  SUBTRACT("-", 3),
  MULTIPLY("*", 3),
  DIVIDE("/", 3),
  MOD("#mod", 3),
  ABSDIFF("#absdiff", 3),
  SUCC("#succ", 2),
  PREC("#prec", 2),
  INT("#int", 1),
  INT_BETWEEN("#int", 3),
  RAND("#rand", 1),
  RAND_BETWEEN("#rand", 3),
  APPEND("#append", 3),
  DELNTH("#delnth", 3),
  FLATTEN("#flatten", 2),
  GETNTH("#getnth", 3),
  HEAD("#head", 2),
  INSLAST("#insLast", 3),
  INSNTH("#insnth", 4),
  LAST("#last", 2),
  LENGTH("#length", 2),
  MEMBER("#member", 2),
  REVERSE("#reverse", 2),
  SUBLIST("#subList", 2),
  TAIL("#tail", 2),
  NULL("#null", 1);

  private final String spelling;
  private final int arity;

  BuiltinPredicate(String spelling, int arity) {
    this.spelling = spelling;
    this.arity = arity;
  }

  public String spelling() {
    return spelling;
  }

  /** Whether the last argument is computed from the others. Otherwise all are only checked. */
  public boolean hasOutput() {
    return this != MEMBER && this != SUBLIST && this != NULL;
  }

  static BuiltinPredicate of(Token name, int arity) {
    StringJoiner arities = new StringJoiner(" or ");
    Set<String> spellings = new TreeSet<>();
    for (BuiltinPredicate builtin : values()) {
      if (builtin.spelling.equals(name.text())) {
        if (builtin.arity == arity) {
          return builtin;
        }
        arities.add(Integer.toString(builtin.arity));
      }
      spellings.add(builtin.spelling);
    }
    if (arities.length() == 0) {
      throw Tokens.error("there is no built-in " + name.text(), name.location())
          .withHint("the built-ins are " + String.join(" ", spellings));
    }
    throw Tokens.error(name.text() + " cannot have " + arity + " arguments", name.location())
        .withHint("it takes " + arities + ", and a result comes last");
  }
}
