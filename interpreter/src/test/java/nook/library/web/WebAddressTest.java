package nook.library.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URISyntaxException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebAddressTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          ?page=2 -> http://h/one/two/list?page=2
          '' -> http://h/one/two/list?q
          '#part' -> http://h/one/two/list?q
          ? -> http://h/one/two/list?
          next -> http://h/one/two/next
          ./next/. -> http://h/one/two/next/
          .. -> http://h/one/
          ../../../../top -> http://h/top
          /a/./b/../c//d -> http://h/a/c//d
          ..x/y.?a/../b#c -> http://h/one/two/..x/y.?a/../b
          //other:81 -> http://other:81/
          HTTPS://Other:443/a/../b -> https://other/b
          /café menu?é -> http://h/caf%C3%A9%20menu?%C3%A9
          /caf%C3%A9/100%/a|b -> http://h/caf%C3%A9/100%25/a%7Cb
          //[::1]:8/ -> http://[::1]:8/
          //bücher.test -> http://xn--bcher-kva.test/
          """)
  void aReferenceIsResolved(String reference, String to) throws URISyntaxException {
    assertThat(WebAddress.of("http://h/one/two/list?q").resolve(Octets.of(reference)))
        .hasToString(to);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ftp://ann:secret@h/",
        "http://ann:sec/ret@h/",
        "http://ann:secret@h:65536",
        "http://ann:secret@a b/",
        "http://h\\@other/",
        "http://faß.test",
        "http://",
        "http://ann:secret@h/{id}"
      })
  void aBadAddressIsRefusedAndItsPasswordNotShown(String text) {
    assertThatThrownBy(() -> WebAddress.of(text))
        .hasMessageContaining("is not a web address")
        .hasMessageNotContaining("sec");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *                   | http://a.test        | true
          b.test,a.test       | http://x.a.test:81   | true
          *.a.test            | http://a.test.       | true
          a.test              | http://aa.test       | false
          a.test:81           | http://a.test:81     | true
          a.test:81           | http://a.test        | false
          0.1                 | http://127.0.0.1     | false
          127.0.0.0/8         | http://127.9.0.1     | true
          127.0.0.0/24        | http://127.0.1.1     | false
          ::1                 | http://[::1]:81      | true
          [::1]:81            | http://[::1]:81      | true
          ,                   | http://a.test        | false
          """)
  void noProxyExemptsHosts(String rules, String address, boolean exempt) {
    Proxies proxies = new Proxies(Map.of("http_proxy", "proxy.test:1", "no_proxy", rules));
    assertThat(proxies.choose(WebAddress.of(address)) == null).isEqualTo(exempt);
  }
}
