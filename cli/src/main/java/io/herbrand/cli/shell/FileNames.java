package io.herbrand.cli.shell;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** The names of files as they are typed after a backslash command. */
public final class FileNames {
  private FileNames() {}

  /** The file that an argument names. It may be in single quotes, or else start with {@code ~/}. */
  public static String of(String argument) {
    if (argument.length() > 1 && argument.startsWith("'") && argument.endsWith("'")) {
      return argument.substring(1, argument.length() - 1).replace("''", "'");
    }
    return argument.startsWith("~/") ? home() + argument.substring(1) : argument;
  }

  /** Java's {@code user.home} ignores {@code HOME}, which other tools follow. */
  static String home() {
    String home = System.getenv("HOME");
    return home == null || home.isEmpty() ? System.getProperty("user.home") : home;
  }

  /** The names in a directory that start with a prefix. Those of directories end in a slash. */
  static List<String> in(String directory, String prefix) {
    File[] files = new File(directory.isEmpty() ? "." : directory).listFiles();
    List<String> names = new ArrayList<>();
    for (File file : files == null ? new File[0] : files) {
      String name = file.getName();
      if (name.startsWith(prefix) && !(prefix.isEmpty() && name.startsWith("."))) {
        names.add(file.isDirectory() ? name + "/" : name);
      }
    }
    return names;
  }
}
