package dev.cordwood.handler.smtp.internal;

import dev.cordwood.handler.delivery.internal.Batch;
import dev.cordwood.handler.delivery.internal.RetryLater;
import dev.cordwood.handler.delivery.internal.Transport;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;

/** Mails records, singly while the {@link Allowance} lasts, and else as a digest. */
public final class MailTransport implements Transport {
  private static final int MAX_DIGEST_BYTES = 9 << 20;

  /** Trying a wrong password every few seconds gets an account locked. */
  private static final Duration AFTER_FAILED_LOGIN = Duration.ofMinutes(1);

  /** "Authentication required": the mail is not at fault, so it is kept. */
  private static final int NOT_LOGGED_IN = 530;

  private final MailServer server;
  private final Allowance allowance;
  private final InternetAddress from;
  private final Address[] to;

  public MailTransport(MailSettings settings) {
    server = new MailServer(settings);
    allowance = new Allowance(settings.burst, settings.digestInterval);
    from = settings.from;
    to = settings.to.toArray(new Address[0]);
  }

  @Override
  public Batching batching() {
    return new Batching(Integer.MAX_VALUE, MAX_DIGEST_BYTES, 0);
  }

  @Override
  public long pauseMillis() {
    return allowance.millisUntilNext(System.nanoTime());
  }

  @Override
  public void send(Batch batch) throws IOException, MessagingException {
    // Jakarta Mail finds its parts through this, which is that of whichever thread logged first.
    Thread.currentThread().setContextClassLoader(SMTPTransport.class.getClassLoader());
    try {
      SMTPTransport smtp = server.connect(() -> batch.delivered(0));
      try {
        while (batch.isWanted() && mail(smtp, batch)) {
          allowance.spend(System.nanoTime());
        }
      } finally {
        quit(smtp); // RFC 5321, section 4.1.1.10: after a refusal too.
      }
    } catch (AuthenticationFailedException e) {
      String reply = oneLine(e);
      // The library throws this for a broken connection too, which says nothing of the password.
      if (reply.equals("[EOF]") || e.getNextException() != null) {
        throw new IOException("the connection ended during the login", e);
      }
      throw new RetryLater("the login failed: " + reply, AFTER_FAILED_LOGIN);
    } finally {
      server.hangUp();
    }
  }

  /** Sends the next mail. Returns false if the server refused it, and so may have hung up. */
  private boolean mail(SMTPTransport smtp, Batch batch) throws IOException, MessagingException {
    int count = allowance.left(System.nanoTime()) > 1 ? 1 : batch.remaining();
    MimeMessage mail = new MimeMessage(server.session());
    mail.setFrom(from);
    mail.setRecipients(Message.RecipientType.TO, to);
    mail.setHeader("Auto-Submitted", "auto-generated"); // RFC 3834: no out-of-office replies.
    new Letter(batch, count).fill(mail);
    mail.saveChanges();
    try {
      smtp.sendMessage(mail, to);
    } catch (SendFailedException e) {
      IOException reason = new IOException(oneLine(e));
      if (e.getValidSentAddresses() != null && e.getValidSentAddresses().length > 0) {
        // Sending it again would reach the others twice.
        batch.refused(0, "could not mail every recipient through " + this, reason);
      } else if (isPermanent(e)) {
        batch.refused(count, "lost records: " + this + " refused a mail", reason);
        allowance.spend(System.nanoTime());
        return false;
      } else {
        throw reason;
      }
    }
    batch.delivered(count);
    return true;
  }

  /** Whether every reply in the chain is a 5xx that a later attempt would get too. */
  private static boolean isPermanent(SendFailedException failure) {
    boolean refused = false;
    for (Throwable link = failure; link != null; link = link.getCause()) {
      int code =
          link instanceof SMTPSendFailedException mail
              ? mail.getReturnCode()
              : link instanceof SMTPAddressFailedException address ? address.getReturnCode() : 0;
      if (code != 0 && (code < 500 || code == NOT_LOGGED_IN)) {
        return false;
      }
      refused |= code != 0;
    }
    return refused;
  }

  private static String oneLine(MessagingException failure) {
    Exception detail = failure.getNextException() != null ? failure.getNextException() : failure;
    return String.valueOf(detail.getMessage()).replaceAll("\\s+", " ").strip();
  }

  private static void quit(SMTPTransport smtp) {
    try {
      smtp.close();
    } catch (MessagingException afterTheFact) {
      // What became of each mail is known already.
    }
  }

  @Override
  public void abort() {
    server.hangUp();
  }

  @Override
  public void close() {
    server.hangUp();
  }

  @Override
  public String toString() {
    return server.endpoint.toString();
  }
}
