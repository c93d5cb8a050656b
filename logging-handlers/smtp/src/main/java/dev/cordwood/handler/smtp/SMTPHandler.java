package dev.cordwood.handler.smtp;

import dev.cordwood.LogBuffer;
import dev.cordwood.LogRecord;
import dev.cordwood.handler.delivery.DeliveringHandler;
import dev.cordwood.handler.delivery.LengthPrefix;
import dev.cordwood.handler.delivery.TlsBuilder;
import dev.cordwood.handler.delivery.Transport;
import dev.cordwood.handler.smtp.internal.MailSettings;
import dev.cordwood.handler.smtp.internal.MailTransport;
import dev.cordwood.handler.smtp.internal.Subject;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/**
 * Mails records: Python's {@code SMTPHandler}, behind a queue. The first records get a mail each,
 * at once; a storm becomes digests at a set rate.
 *
 * <p>A record is delivered when the server accepts its mail, and so at least once. With {@code
 * secure}, nothing is sent to a server that does not offer STARTTLS.
 */
public final class SMTPHandler extends DeliveringHandler {
  /** What is kept of each record in a storm that would else overflow the queue, in chars. */
  private static final int CROWDED_LENGTH = 160;

  private final Subject subject;

  private SMTPHandler(Builder builder, Transport transport) {
    super(builder, "mail", transport);
    subject = builder.mail.subject;
  }

  /**
   * Starts a handler.
   *
   * @param mailhost {@code host} or {@code host:port}; the port is 25, or 465 with implicit TLS
   * @param fromaddr the sender, such as {@code Shop <shop@example.com>}
   * @param toaddrs the recipients
   * @param subject text, or a {@code %} format if it has a field such as {@code %(message)s}
   * @throws IllegalArgumentException if one of them is not valid
   */
  public static Builder builder(
      String mailhost, String fromaddr, List<String> toaddrs, String subject) {
    return new Builder(new MailSettings(mailhost, fromaddr, toaddrs, subject));
  }

  @Override
  protected void encode(LogRecord record, LogBuffer out) {
    int start = LengthPrefix.begin(out);
    LengthPrefix.end(out.append(subject.of(record)), start);
    if (!isCrowded()) {
      formatter().format(record, out);
      return;
    }
    String whole = formatter().format(record);
    String kept = Subject.cut(whole, CROWDED_LENGTH);
    ledger().truncated(kept.length() < whole.length() ? 1 : 0);
    out.append(kept);
  }

  @Override
  protected boolean needsCaller() {
    return subject.needsCaller();
  }

  /** Collects an {@link SMTPHandler}'s options. */
  public static final class Builder extends TlsBuilder<Builder> {
    private final MailSettings mail;

    private Builder(MailSettings mail) {

      this.mail = mail;
    }

    /** Logs in to the server. Without TLS, the password crosses the network in the clear. */
    public Builder credentials(String user, String password) {
      mail.user = Objects.requireNonNull(user, "user");
      mail.password = Objects.requireNonNull(password, "password");
      return this;
    }

    /** With true, uses TLS from the first byte in place of STARTTLS, as TLS on port 465 does. */
    public Builder implicitTls(boolean implicit) {
      mail.implicitTls = implicit;
      return this;
    }

    /** Sets how many mails may follow each other before the rate applies: 3 by default. */
    public Builder burst(int mails) {
      mail.burst = (int) requireInRange("burst", mails, 1, 1_000_000);
      return this;
    }

    /**
     * Sets the time between mails once the burst is used up: a minute by default. With zero, every
     * record gets its own mail, as in Python.
     */
    public Builder digestInterval(Duration interval) {
      mail.digestInterval =
          interval.isZero() ? interval : requirePositive("digestInterval", interval);
      return this;
    }

    /**
     * Creates the handler.
     *
     * @throws IllegalArgumentException if the options do not go together
     */
    public SMTPHandler build() {
      validate();
      return started(
          configure(new SMTPHandler(this, new MailTransport(mail, loadTls(), timeout()))));
    }

    @Override
    protected void validate() {
      if (Objects.equals(mail.implicitTls, true)) {
        requireTls("implicitTls is true");
      }
      if (mail.user != null) {
        warnIfExposed("credentials", mail.server());
      }
    }
  }
}
