package io.herbrand.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the relative links of the README, the changelog and the pages under docs/. */
class DocumentationLinksTest {
  private static final Path CHECKOUT = Shell.CHECKOUT;
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern CODE_SPAN = Pattern.compile("`[^`]*`");
  private static final Pattern RELATIVE_LINK = Pattern.compile("]\\(([^):]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    pages.add(CHECKOUT.resolve("README.md"));
    pages.add(CHECKOUT.resolve("CHANGELOG.md"));
    try (Stream<Path> files = Files.walk(CHECKOUT.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFilesAndHeadingsThatExist(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links(page)) {
      Path target = target(page, link);
      int hash = link.indexOf('#');
      if (!Files.exists(target)
          || (hash >= 0 && !anchors(target).contains(link.substring(hash + 1)))) {
        broken.add(link);
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void anotherPageLinksToEachPage() throws IOException {
    List<Path> unreached = pages();
    unreached.remove(CHECKOUT.resolve("README.md"));
    for (Path page : pages()) {
      for (String link : links(page)) {
        Path target = target(page, link);
        if (!target.equals(page)) {
          unreached.remove(target);
        }
      }
    }
    assertThat(unreached).isEmpty();
  }

  private static List<String> links(Path page) throws IOException {
    String text = CODE_SPAN.matcher(prose(page)).replaceAll("");
    return RELATIVE_LINK.matcher(text).results().map(link -> link.group(1)).toList();
  }

  private static Path target(Path page, String link) {
    String file = link.split("#", -1)[0];
    return file.isEmpty() ? page : page.resolveSibling(file).normalize();
  }

  /** The names that GitHub gives to the headings of a page. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }
}
