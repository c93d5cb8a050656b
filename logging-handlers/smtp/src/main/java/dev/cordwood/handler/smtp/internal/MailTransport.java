package dev.cordwood.handler.smtp.internal;

import dev.cordwood.handler.delivery.Batch;
import dev.cordwood.handler.delivery.BatchLimits;
import dev.cordwood.handler.delivery.RetryLaterException;
import dev.cordwood.handler.delivery.Transport;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import javax.net.ssl.SSLContext;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;

/** Mails records, singly while the {@link Allowance} lasts, and else as a digest. */
public final class MailTransport implements Transport {
  private static final int MAX_DIGEST_BYTES = 9 << 20;

  /** Trying a wrong password every few seconds gets an account locked. */
  private static final Duration AFTER_FAILED_LOGIN = Duration.ofMinutes(1);

  /** "Exceeded storage allocation", which is also the answer to a mail that is too large. */
  private static final int TOO_LARGE = 552;

  /** Greylisting takes a few minutes. A mailbox that stays full must not fill the queue. */
  private static final Duration DEFERRAL_LIMIT = Duration.ofMinutes(30);

  private final MailServer server;
  private final Allowance allowance;
  private final InternetAddress from;
  private final Address[] to;
  private final Recipients recipients;

  /** The most records in a digest, lowered when the server refuses one as too large. */
  private int digestLimit = Integer.MAX_VALUE;

  /** The server's last reason for deferring a recipient. */
  private String deferral = "";

  public MailTransport(MailSettings settings, @Nullable SSLContext tls, Duration timeout) {
    allowance = new Allowance(settings.burst, settings.digestInterval);
    from = settings.from;
    to = settings.to.toArray(new Address[0]);
    recipients = new Recipients(settings.to, DEFERRAL_LIMIT);
    ClassLoader callers = Thread.currentThread().getContextClassLoader();
    useLibrarysClassLoader();
    try {
      server = new MailServer(settings, tls, timeout);
      server.rehearse();
    } finally {
      Thread.currentThread().setContextClassLoader(callers);
    }
  }

  /** Jakarta Mail finds its parts through the thread's class loader. */
  private static void useLibrarysClassLoader() {
    Thread.currentThread().setContextClassLoader(SMTPTransport.class.getClassLoader());
  }

  @Override
  public BatchLimits batchLimits() {
    return BatchLimits.of(Integer.MAX_VALUE, MAX_DIGEST_BYTES, 0);
  }

  @Override
  public long pauseMillis() {
    return allowance.millisUntilNext(System.nanoTime());
  }

  @Override
  public void send(Batch batch) throws IOException, MessagingException {
    useLibrarysClassLoader();
    try {
      SMTPTransport smtp = server.connect(batch::progressed);
      try {
        mailAll(smtp, batch);
      } finally {
        quit(smtp); // RFC 5321, section 4.1.1.10: after a refusal too.
      }
    } catch (AuthenticationFailedException e) {
      String reply = Refusal.oneLine(e);
      // The library throws this for a broken connection too, which says nothing of the password.
      if (reply.equals("[EOF]") || e.getNextException() != null) {
        throw new IOException("the connection ended during the login", e);
      }
      throw new RetryLaterException("the login failed: " + reply, AFTER_FAILED_LOGIN);
    } finally {
      server.hangUp();
    }
  }

  private void mailAll(SMTPTransport smtp, Batch batch) throws IOException, MessagingException {
    boolean usable = catchUp(smtp, batch);
    // While someone is behind, attempts come at the pace of retries, so the rate is kept here.
    boolean due =
        !isAnyoneBehind(batch) || batch.isAwaited() || allowance.left(System.nanoTime()) > 0;
    long end = batch.position() + batch.remaining();
    while (usable && due && batch.isWanted()) {
      Map.Entry<Long, List<Address>> ahead = recipients.byNeed(batch.position()).lastEntry();
      if (ahead.getKey() >= end) {
        break;
      }
      long until = allowance.left(System.nanoTime()) > 1 ? ahead.getKey() + 1 : end;
      usable = mail(smtp, batch, ahead.getValue(), ahead.getKey(), until);
    }
    settle(batch);
    if (batch.remaining() == 0) {
      digestLimit = Integer.MAX_VALUE;
    } else if (isAnyoneBehind(batch)) {
      throw new IOException("a recipient was deferred: " + deferral);
    }
  }

  /** Tries once more each group of recipients that is behind. Returns as {@link #mail} does. */
  private boolean catchUp(SMTPTransport smtp, Batch batch) throws IOException, MessagingException {
    settle(batch);
    long end = batch.position() + batch.remaining();
    NavigableMap<Long, List<Address>> groups = recipients.byNeed(batch.position());
    long until = Math.min(end, groups.lastKey());
    for (Map.Entry<Long, List<Address>> behind : groups.headMap(until).entrySet()) {
      if (!mail(smtp, batch, behind.getValue(), behind.getKey(), until)) {
        return false;
      }
    }
    return true;
  }

  private boolean isAnyoneBehind(Batch batch) {
    return recipients.byNeed(batch.position()).size() > 1;
  }

  /** Settles the records that no recipient needs any more. */
  private void settle(Batch batch) {
    long done = recipients.byNeed(batch.position()).firstKey() - batch.position();
    batch.delivered((int) Math.min(batch.remaining(), done));
  }

  /**
   * Sends one mail, with as many of the records between two positions as the server takes. Returns
   * false if the server refused the mail, and so may have hung up.
   */
  private boolean mail(SMTPTransport smtp, Batch batch, List<Address> group, long start, long end)
      throws IOException, MessagingException {
    int first = batch.next() + (int) (start - batch.position());
    int count = (int) Math.min(digestLimit, end - start);
    MimeMessage mail = compose(batch, first, count);
    while (count > 1 && isOverSize(smtp, mail)) {
      count = (count + 1) / 2;
      digestLimit = count;
      mail = compose(batch, first, count);
    }
    boolean isNew = start == recipients.byNeed(batch.position()).lastKey();
    Refusal refusal = Refusal.NONE;
    try {
      smtp.sendMessage(mail, group.toArray(new Address[0]));
    } catch (SendFailedException e) {
      refusal = Refusal.of(e, group);
    }
    if (refusal.mailCode() == TOO_LARGE && count > 1) {
      digestLimit = count / 2;
      return false;
    }
    IOException reason = new IOException(refusal.reason());
    boolean reachedNobody = isNew && !refusal.reachedAnyone();
    if (reachedNobody && !refusal.deferred().isEmpty()) {
      throw reason;
    }
    if (isNew) {
      allowance.spend(System.nanoTime());
    }
    if (reachedNobody && start == batch.position()) {
      batch.refused(count, "lost records: " + this + " refused a mail", reason);
      return false;
    }
    if (!refusal.deferred().isEmpty()) {
      deferral = refusal.reason();
    }
    List<Address> abandoned =
        recipients.mailed(group, start + count, refusal.deferred(), System.nanoTime());
    if (refusal.isFinalForAnyone() || !abandoned.isEmpty()) {
      batch.report("could not mail every recipient through " + this, reason);
    }
    settle(batch);
    return refusal.mailCode() == 0;
  }

  private MimeMessage compose(Batch batch, int first, int count)
      throws IOException, MessagingException {
    MimeMessage mail = new MimeMessage(server.session());
    mail.setFrom(from);
    mail.setRecipients(Message.RecipientType.TO, to);
    mail.setHeader("Auto-Submitted", "auto-generated"); // RFC 3834: no out-of-office replies.
    new Letter(batch, first, count).fill(mail);
    mail.saveChanges();
    return mail;
  }

  /** RFC 1870: a server may announce the largest mail that it takes. Zero is no limit. */
  private static boolean isOverSize(SMTPTransport smtp, MimeMessage mail)
      throws IOException, MessagingException {
    String limit = String.valueOf(smtp.getExtensionParameter("SIZE")).strip();
    if (!limit.matches("[1-9]\\d{0,8}")) {
      return false;
    }
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    mail.writeTo(whole);
    return whole.size() > Integer.parseInt(limit);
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
