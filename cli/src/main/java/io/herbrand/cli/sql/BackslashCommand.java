package io.herbrand.cli.sql;

import io.herbrand.cli.shell.CommandArgument;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

/** The backslash commands, in the order of the help text. */
enum BackslashCommand {
  DESCRIBE(
      "\\d",
      CommandArgument.NAME,
      "[NAME]",
      "describe a table, view or program; alone, list tables"),
  TABLES("\\dt", CommandArgument.NAME, "[NAME]", "list tables"),
  VIEWS("\\dv", CommandArgument.NAME, "[NAME]", "list views and derived predicates"),
  PROGRAMS("\\dp", CommandArgument.PROGRAM, "[NAME]", "list programs"),
  SCHEMAS("\\dn", CommandArgument.SCHEMA, "[NAME]", "list schemas"),
  FORMAT(
      "\\format",
      CommandArgument.FORMAT,
      "[table|csv|json|dot]",
      "set or show how rows are printed"),
  TIMING("\\timing", CommandArgument.SWITCH, "[on|off]", "show how long each statement takes"),
  INCLUDE("\\i", CommandArgument.FILE, "FILE", "run a script"),
  HELP("\\?", CommandArgument.NONE, "", "print this text"),
  QUIT("\\q", CommandArgument.NONE, "", "leave");

  private final String word;
  private final CommandArgument argument;
  private final String synopsis;
  private final String purpose;

  BackslashCommand(String word, CommandArgument argument, String synopsis, String purpose) {
    this.word = word;
    this.argument = argument;
    this.synopsis = synopsis;
    this.purpose = purpose;
  }

  /** A command as it was typed. The argument is empty if there is none. */
  record Call(BackslashCommand command, String argument) {
    /** A semicolon at the end is a habit, and means nothing. */
    static Call parse(String line) {
      String[] parts = line.strip().replaceFirst("\\s*;$", "").split("\\s+", 2);
      BackslashCommand command = named(parts[0]);
      String argument = parts.length > 1 ? parts[1] : "";
      if (command.argument == CommandArgument.NONE && !argument.isEmpty()) {
        throw command.misused("takes no argument");
      }
      return new Call(command, argument);
    }
  }

  private static BackslashCommand named(String word) {
    for (BackslashCommand command : values()) {
      if (command.word.equals(word)) {
        return command;
      }
    }
    throw new HerbrandException(ErrorCode.SYNTAX, "unknown command " + word)
        .withHint("\\? lists the commands");
  }

  static String help() {
    StringBuilder help = new StringBuilder();
    for (BackslashCommand command : values()) {
      help.append("%-26s%s\n".formatted(command.usage(), command.purpose));
    }
    return help
        + """

        In a NAME, * stands for any text, as in \\dt shop.*
        A statement ends with a semicolon. At the prompt, Tab completes, Ctrl-R searches
        the history, Ctrl-C cancels a statement or clears the line, and Ctrl-D leaves.""";
  }

  String word() {
    return word;
  }

  CommandArgument argument() {
    return argument;
  }

  HerbrandException misused(String problem) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, word + " " + problem)
        .withHint("usage: " + usage());
  }

  private String usage() {
    return (word + " " + synopsis).strip();
  }
}
