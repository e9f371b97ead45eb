package io.herbrand.storage.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"password", "password2", "passwd", "PWD", "secret", "token", "credential"})
  void everyCheckKnowsEveryWord(String word) {
    String url = "jdbc:x://host/db?" + word + "=hunter2";
    assertThat(Passwords.hide(url)).isEqualTo("jdbc:x://host/db?" + word + "=***");
    assertThat(Passwords.mayBeIn(url)).isTrue();
    assertThat(Passwords.areMentionedIn("SELECT '" + word + "'")).isTrue();
    assertThat(Passwords.hideIfStatement(word + "=hunter2")).doesNotContain("hunter2");
  }

  @Test
  void commonWordsOnlyKeepAUrlOutOfFiles() {
    assertThat(Passwords.mayBeIn("jdbc:x://host/db?sslkey=client.pem")).isTrue();
    assertThat(Passwords.areIn("jdbc:x://host/db?sslkey=client.pem")).isFalse();
    assertThat(Passwords.mayBeIn("jdbc:x://host/db?allowPublicKeyRetrieval=true")).isFalse();
    assertThat(Passwords.areMentionedIn("CREATE TABLE passengers (id INT PRIMARY KEY)")).isFalse();
  }
}
