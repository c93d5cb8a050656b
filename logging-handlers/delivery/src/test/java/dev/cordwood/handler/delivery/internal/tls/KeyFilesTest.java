package dev.cordwood.handler.delivery.internal.tls;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cordwood.spi.OptionException;
import dev.cordwood.testing.Certificates;
import dev.cordwood.testing.Command;
import dev.cordwood.testing.Requires;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyFilesTest {
  private static final KeyFiles FILES = new KeyFiles(UnaryOperator.identity());

  @TempDir static Path folder;
  static Certificates certificates;
  static Certificates.Identity client;

  @BeforeAll
  static void createCertificates() throws Exception {
    certificates = Certificates.create(folder);
    client = certificates.client();
  }

  private static String subjectOf(Path certFile, Path keyFile, String password) throws Exception {
    var manager = (javax.net.ssl.X509KeyManager) FILES.identity(certFile, keyFile, password)[0];
    String alias = manager.chooseClientAlias(new String[] {"RSA", "EC"}, null, null);
    assertThat(manager.getPrivateKey(alias)).isNotNull();
    return manager.getCertificateChain(alias)[0].getSubjectX500Principal().getName();
  }

  private static void openssl(String arguments) {
    Command.of(Requires.program("openssl").toString())
        .args(arguments.split(" ", -1))
        .in(folder)
        .run()
        .output();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsa:2048", "ec -pkeyopt ec_paramgen_curve:P-256"})
  void readsEveryKindOfKeyThatOpensslWrites(String kind) throws Exception {
    openssl("req -x509 -nodes -subj /CN=me -keyout pkcs8.key -out me.crt -newkey " + kind);
    openssl("pkey -in pkcs8.key -traditional -out bare.key");
    openssl("pkcs8 -topk8 -in pkcs8.key -passout pass:sesame -out locked.key");
    Path certificate = folder.resolve("me.crt");
    assertThat(subjectOf(certificate, folder.resolve("pkcs8.key"), null)).isEqualTo("CN=me");
    assertThat(subjectOf(certificate, folder.resolve("bare.key"), null)).isEqualTo("CN=me");
    assertThat(subjectOf(certificate, folder.resolve("locked.key"), "sesame")).isEqualTo("CN=me");
    assertThatThrownBy(() -> subjectOf(certificate, folder.resolve("locked.key"), "hunter2"))
        .hasMessageContaining("keyPassword is wrong")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void readsAKeyAndACertificateFromOneFileAsWindowsSavesIt() throws Exception {
    String both = Files.readString(client.key()) + Files.readString(client.certificate());
    Path file = Files.writeString(folder.resolve("both.pem"), both.replace("\n", "\r\n"), UTF_16);
    assertThat(subjectOf(file, null, null))
        .isEqualTo(subjectOf(client.pkcs12(), null, Certificates.PASSWORD));
  }

  @Test
  void namesWhatIsWrongWithAFile() {
    assertThatThrownBy(() -> subjectOf(client.certificate(), certificates.server().key(), null))
        .hasMessageContaining("its key is not the certificate's");
    assertThatThrownBy(() -> subjectOf(client.certificate(), null, null))
        .hasMessageContaining("no PEM private key");
    assertThatThrownBy(() -> subjectOf(client.pkcs12(), null, "wrong"))
        .hasMessageContaining("needs the right keyPassword");
    assertThatThrownBy(() -> FILES.trust(client.key(), null))
        .hasMessageContaining("holds no certificate");
    assertThatThrownBy(() -> FILES.trust(folder.resolve("absent.pem"), null))
        .hasMessageStartingWith("caFile cannot be read")
        .hasMessageContaining("absent.pem");
  }

  @Test
  void errorsUseTheCallersNamesForOptionsAndLeavePathsAlone() throws Exception {
    Path file = Files.copy(client.pkcs12(), folder.resolve("keyPassword.p12"));
    TlsFiles files = new TlsFiles(Map.of("certFile", "--cert", "keyPassword", "$PASSWORD"));
    assertThatThrownBy(files.identity(file, null, "wrong")::load)
        .hasMessage("--cert " + file + " needs the right $PASSWORD");
  }

  @Test
  void aDamagedFileIsReadOrRefusedByName() throws Exception {
    Random random = new Random(3);
    String both = Files.readString(client.key()) + Files.readString(client.certificate());
    int refused = 0;
    for (int i = 0; i < 150; i++) {
      byte[] bytes =
          Arrays.copyOf(both.getBytes(UTF_8), both.length() - i % 3 * random.nextInt(99));
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(128);
      try {
        FILES.identity(Files.write(folder.resolve("damaged.pem"), bytes), null, null);
      } catch (OptionException e) {
        assertThat(e).hasMessageContaining("damaged.pem");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(75);
  }
}
