package dev.cordwood.handler.smtp.internal;

import dev.cordwood.handler.delivery.internal.ChannelHolder;
import dev.cordwood.handler.delivery.internal.Endpoint;
import dev.cordwood.handler.delivery.internal.TlsSettings;
import dev.cordwood.internal.HostName;
import jakarta.mail.MessagingException;
import jakarta.mail.PasswordAuthentication;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;

/** Opens SMTP sessions. The socket is our own, so that another thread can abort any step. */
final class MailServer {
  final Endpoint endpoint;

  private final Properties properties = new Properties();
  private final @Nullable SSLContext implicitTls;
  private final @Nullable PasswordAuthentication login;
  private final Duration timeout;
  private final ChannelHolder channel = new ChannelHolder();
  private @Nullable Session session;

  MailServer(MailSettings settings) {
    endpoint = settings.server();
    timeout = settings.delivery.timeout;
    login =
        settings.user == null ? null : new PasswordAuthentication(settings.user, settings.password);
    SSLContext tls = settings.delivery.tls.load();
    implicitTls = settings.startsWithTls() ? tls : null;
    // With this and the name for EHLO, the library need not ask the name service who we are.
    properties.put("mail.from", settings.from.getAddress());
    properties.put("mail.smtp.host", endpoint.host());
    properties.put("mail.smtp.sendpartial", "true");
    properties.put("mail.smtp.quitwait", "false");
    properties.put("mail.smtp.quitonsessionreject", "true");
    properties.put("mail.smtp.auth", String.valueOf(login != null));
    if (tls != null && implicitTls == null) {
      properties.put("mail.smtp.starttls.enable", "true");
      properties.put("mail.smtp.starttls.required", "true");
      properties.put("mail.smtp.ssl.checkserveridentity", "true");
      properties.put("mail.smtp.ssl.socketFactory", tls.getSocketFactory());
    }
  }

  /** Made late, and by the sending thread, since that takes a while. */
  Session session() {
    if (session == null) {
      session = Session.getInstance(properties);
    }
    return session;
  }

  /** Connects, secures and logs in. The action runs at each of the server's replies. */
  SMTPTransport connect(Runnable onReply) throws IOException, MessagingException {
    URLName name = new URLName("smtp", endpoint.host(), endpoint.port(), null, null, null);
    SMTPTransport smtp =
        new SMTPTransport(session(), name) {
          // A URLName would pass the login through the JVM's default charset.
          @Override
          protected boolean protocolConnect(
              String host, int port, @Nullable String user, @Nullable String password)
              throws MessagingException {
            return login == null
                ? super.protocolConnect(host, port, null, null)
                : super.protocolConnect(host, port, login.getUserName(), login.getPassword());
          }

          @Override
          protected int readServerResponse() throws MessagingException {
            int code = super.readServerResponse();
            if (code >= 200 && code < 400) {
              onReply.run();
            }
            return code;
          }
        };
    Socket socket = channel.dial(endpoint, timeout).socket();
    smtp.setLocalHost(ehloName(HostName.get(), socket.getLocalAddress()));
    smtp.connect(
        implicitTls == null ? socket : TlsSettings.handshake(implicitTls, socket, endpoint));
    if (login != null && !smtp.supportsExtension("AUTH") && !smtp.supportsExtension("AUTH=LOGIN")) {
      // The library would go on without one, and the server then refuse the mail for good.
      smtp.close();
      throw new IOException("the server offers no login; turn on secure, or remove credentials");
    }
    return smtp;
  }

  /** RFC 5321, section 2.3.5: a full domain name or else an address, never a short name. */
  static String ehloName(String host, InetAddress local) {
    if (host.matches("[A-Za-z0-9-]+(\\.[A-Za-z0-9-]+)*\\.[A-Za-z][A-Za-z0-9-]*")) {
      return host;
    }
    String address = local.getHostAddress().replaceFirst("%.*", "");
    return (local instanceof Inet6Address ? "[IPv6:" : "[") + address + "]";
  }

  /** Any thread. */
  void hangUp() {
    channel.close();
  }
}
