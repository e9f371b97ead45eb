package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Passwords;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceLoginTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://127.0.0.1:PORT/shop?user=me&password=hunter22",
        "jdbc:postgresql://me:hun@ter22@127.0.0.1:PORT/shop",
        "jdbc:postgresql://127.0.0.1:PORT?sslpassword=hunter22",
        "jdbc:postgresql://127.0.0.1:PORT/shop;password=hunter22",
        "jdbc:postgresql://127.0.0.1:PORT/shop/password=hunter22",
        "jdbc:mysql://me:hunter22@127.0.0.1:PORT/shop",
        "jdbc:mysql://(host=127.0.0.1,port=PORT,password=hunter22)/shop",
        "jdbc:mariadb://127.0.0.1:PORT/shop?password=hun%74er22",
        "jdbc:h2:mem:;PASSWORD=hunter22;NO_SUCH_SETTING=1",
        "jdbc:unknown://127.0.0.1:PORT;pwd={hun;ter22}",
        "jdbc:oracle:thin:me/hunter22@127.0.0.1:PORT",
        "postgres://me:hunter22@127.0.0.1:PORT/shop"
      })
  void passwordInsideAUrlIsNeverShown(String pattern) throws IOException {
    // A socket that is bound and does not listen refuses every connection.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress("127.0.0.1", 0));
      String url = pattern.replace("PORT", Integer.toString(reserved.getLocalPort()));
      assertThat(Passwords.hide(url)).contains("***").doesNotContain("hun", "er22");
      assertThatThrownBy(() -> SourceDatabase.of(url, "", "").tables(null, Sandbox.NEVER))
          .isInstanceOf(HerbrandException.class)
          .hasMessageNotContainingAny("hun", "er22")
          .hasNoCause();
    }
  }

  @Test
  void textThatIsNoUrlIsNotShown() {
    assertThatThrownBy(() -> SourceDatabase.of("host=127.0.0.1:1 pass=hunter22", "", ""))
        .hasMessageContaining("no JDBC URL")
        .hasMessageNotContaining("hunter22");
  }

  @Test
  void userWithAnAtSignIsNoPassword() {
    assertThat(Passwords.areIn("jdbc:postgresql://db:5432/shop?user=me@work")).isFalse();
    assertThat(Passwords.areIn("jdbc:postgresql://[::1]:5432/shop?user=me@work")).isFalse();
  }

  @Test
  void serverThatNeverAnswersIsGivenUp() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      SourceLogin login =
          new SourceLogin(
              "jdbc:postgresql://127.0.0.1:" + silent.getLocalPort() + "/shop", "me", "");
      assertThatThrownBy(
              () -> new SourceDatabase(login, Duration.ofMillis(100)).tables(null, Sandbox.NEVER))
          .hasMessageContaining("has not answered");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:mysql://db/shop?allowLoadLocalInfile=true",
        "jdbc:mysql://db/shop?allowLoadLocal%49nfileInPath=/",
        "jdbc:mysql://(host=db,allowLoadLocalInfile=true)/shop"
      })
  void localInfileCannotBeSwitchedOn(String url) {
    assertThatThrownBy(() -> Vendor.of(new SourceLogin(url, "", "")).address(new Properties()))
        .hasMessageContaining("must not ask for LOCAL INFILE");
  }

  @Test
  void misspelledPathCreatesNoDatabase(@TempDir Path folder) {
    assertThatThrownBy(
            () ->
                SourceDatabase.of("jdbc:h2:" + folder.resolve("shpo"), "", "")
                    .tables(null, Sandbox.NEVER))
        .hasMessageContaining("not found");
    assertThat(folder.resolve("shpo.mv.db")).doesNotExist();
  }
}
