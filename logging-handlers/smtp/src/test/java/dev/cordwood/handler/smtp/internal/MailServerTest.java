package dev.cordwood.handler.smtp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailServerTest {
  @ParameterizedTest
  @CsvSource({
    "web1.example.com, 127.0.0.1, web1.example.com",
    "web1, 127.0.0.1, [127.0.0.1]",
    "web_1.example.com, 127.0.0.1, [127.0.0.1]",
    "web1, ::1%1, [IPv6:0:0:0:0:0:0:0:1]"
  })
  void aHostWithoutAFullDomainNameGoesByItsAddress(String host, String address, String expected)
      throws UnknownHostException {
    assertThat(MailServer.ehloName(host, InetAddress.getByName(address))).isEqualTo(expected);
  }
}
