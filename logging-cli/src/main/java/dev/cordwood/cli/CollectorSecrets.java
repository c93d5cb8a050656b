package dev.cordwood.cli;

import dev.cordwood.handler.delivery.internal.tls.TlsFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The token and TLS files of {@code serve} and {@code tail}. No secret is an argument, as ps shows
 * those.
 */
final class CollectorSecrets {
  private static final String TOKEN_VARIABLE = "CORDWOOD_TOKEN";
  private static final String PASSWORD_VARIABLE = "CORDWOOD_TLS_PASSWORD";
  private static final Map<String, String> TLS_FLAGS =
      Map.of(
          "certFile",
          "--tls-cert",
          "keyFile",
          "--tls-key",
          "caFile",
          "--tls-ca",
          "keyPassword",
          PASSWORD_VARIABLE,
          "caPassword",
          PASSWORD_VARIABLE);

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "A file whose first line is the collector's token. By default the token is "
              + TOKEN_VARIABLE
              + ", if that is set.")
  private @Nullable Path tokenFile;

  /** Throws {@link IllegalArgumentException} for one that is given and unusable. */
  @Nullable String token() {
    String token = tokenFile == null ? System.getenv(TOKEN_VARIABLE) : firstLine(tokenFile);
    if (token != null && !token.strip().matches("[!-~]+")) {
      String where = tokenFile == null ? TOKEN_VARIABLE : "the first line of " + tokenFile;
      throw new IllegalArgumentException(where + " must be the token: one word of printable ASCII");
    }
    return token == null ? null : token.strip();
  }

  private static String firstLine(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Objects.requireNonNullElse(new InputLines(in).next(), "");
    } catch (IOException e) {
      String cause = e instanceof NoSuchFileException ? "there is no such file" : e.toString();
      throw new IllegalArgumentException("cannot read --token-file " + file + ": " + cause, e);
    }
  }

  /** A context from the files that are given, or null if none is. */
  static @Nullable SSLContext tls(
      @Nullable Path certificate, @Nullable Path key, @Nullable Path authority) {
    String password = System.getenv(PASSWORD_VARIABLE);
    return new TlsFiles(TLS_FLAGS)
        .identity(certificate, key, certificate == null ? null : password)
        .trust(authority, authority == null ? null : password)
        .load();
  }
}
