package dev.cordwood.handler.delivery.internal;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** What a {@link dev.cordwood.handler.delivery.TlsBuilder} collects. */
public final class TlsSettings {
  public @Nullable Boolean secure;
  public @Nullable Path caFile;
  public @Nullable String caPassword;
  public @Nullable Path certFile;
  public @Nullable Path keyFile;
  public @Nullable String keyPassword;
  public @Nullable SSLContext context;

  /** How long a stream waits for a TLS 1.3 server's verdict. It must not pass for a stall. */
  public Duration verdictWait = Duration.ofMillis(700);

  public TlsSettings() {}

  /** Whether TLS was asked for, by any option. */
  public boolean isOn() {
    return secure != null ? secure : isCustom();
  }

  private boolean isCustom() {
    return caFile != null || certFile != null || context != null;
  }

  /** Refuses an option that would have no effect, since its author counts on one. */
  public void check() {
    if (certFile == null && (keyFile != null || keyPassword != null)) {
      throw new BadOption(keyFile != null ? "keyFile" : "keyPassword", "needs certFile");
    }
    if (caFile == null && caPassword != null) {
      throw new BadOption("caPassword", "needs caFile");
    }
    if (context != null && (caFile != null || certFile != null)) {
      throw new BadOption("context", "cannot be combined with caFile or certFile");
    }
    if (!isOn() && isCustom()) {
      throw new BadOption("secure", "is false, yet other TLS options are given; remove one side");
    }
  }

  /** Checks the options and reads the files. Returns null if TLS is off. */
  public @Nullable SSLContext load() {
    check();
    if (!isOn() || context != null) {
      return context;
    }
    try {
      if (!isCustom()) {
        return SSLContext.getDefault();
      }
      SSLContext loaded = SSLContext.getInstance("TLS");
      loaded.init(
          certFile == null ? null : KeyFiles.identity(certFile, keyFile, keyPassword),
          caFile == null ? null : KeyFiles.trust(caFile, caPassword),
          null);
      return loaded;
    } catch (GeneralSecurityException e) {
      throw new BadOption("secure", "cannot be honoured: " + e);
    }
  }

  /** Starts TLS on a connected socket, verifying the server. */
  public static SSLSocket handshake(SSLContext context, Socket plain, Endpoint server)
      throws IOException {
    SSLSocket socket =
        (SSLSocket)
            context.getSocketFactory().createSocket(plain, server.host(), server.port(), true);
    socket.setSSLParameters(verifyingHostName(socket.getSSLParameters()));
    socket.startHandshake();
    return socket;
  }

  /** Turns on the check of the server's host name, which the JDK's sockets leave off. */
  public static SSLParameters verifyingHostName(SSLParameters parameters) {
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    return parameters;
  }
}
